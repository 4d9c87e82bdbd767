package io.mailyard.imap.message;

/** A place in a mail, as the bytes and the line ends that come before it. */
record MailOffset(long offset, long lineEnds, boolean startsLine) {
    MailOffset orLater(MailOffset other) {
        return other.offset > offset ? other : this;
    }

    /** A last line counts even if it has no line end. */
    long linesSince(MailOffset start) {
        return lineEnds - start.lineEnds + (offset > start.offset && !startsLine ? 1 : 0);
    }
}
