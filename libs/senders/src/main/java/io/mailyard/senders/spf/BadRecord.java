package io.mailyard.senders.spf;

/** What RFC 7208 calls a permerror: only the domain's owner can mend it. */
final class BadRecord extends Exception {
    BadRecord(String reason) {
        super(reason);
    }
}
