package io.mailyard.routing;

import io.mailyard.proto.mail.Recipient;

/** What becomes of mail to an address. */
public sealed interface Route {
    record Deliver(Recipient recipient) implements Route {}

    enum Refuse implements Route {
        /** The domain is not one of ours, and we relay for nobody. */
        FOREIGN_DOMAIN,
        NO_SUCH_MAILBOX,
        /** For now: its owner may resume it. */
        PAUSED,
        /** For now: the quota is over the last 7 days. */
        ARCHIVE_FULL
    }
}
