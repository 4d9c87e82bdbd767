package io.mailyard.senders.dkim;

/** A signature or a key that can never verify: RFC 8601's permerror. */
final class DkimPermError extends Exception {
    DkimPermError(String reason) {
        super(reason);
    }
}
