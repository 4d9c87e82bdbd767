package io.mailyard.imap.message;

/** A place in a mail, as the bytes and the line ends that come before it. */
record Mark(long offset, long lineEnds, boolean startsLine) {
    Mark orLater(Mark other) {
        return other.offset > offset ? other : this;
    }

    /** A last line counts even if it has no line end. */
    long linesSince(Mark start) {
        return lineEnds - start.lineEnds + (offset > start.offset && !startsLine ? 1 : 0);
    }
}
