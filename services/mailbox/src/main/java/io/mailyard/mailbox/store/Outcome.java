package io.mailyard.mailbox.store;

import java.util.Locale;

/** What an entry of the mail log says became of a mail. */
public enum Outcome {
    REFUSED,
    DEFERRED,
    STORED,
    BLOCKED,
    SENT,
    DELIVERED,
    BOUNCED,
    EXPIRED,
    DELETED;

    /** As it is stored and shown. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
