package io.mailyard.mime;

/**
 * Which rules a mail is read by. A stored mail is always read again by those that it was stored with, so that each of
 * its attachments keeps its index and its size. The numbers are a storage format.
 */
public enum ParserVersion {
    /** That of release 0.1.0. */
    FIRST,
    /** Mends doubled line ends, opens signed mail and winmail.dat, and takes a named text after the body for a file. */
    SECOND;

    public static final ParserVersion CURRENT = SECOND;

    /** One from a newer release is read as well as this release can. */
    public static ParserVersion of(int number) {
        return number == 0 ? FIRST : SECOND;
    }

    public int number() {
        return this == FIRST ? 0 : 1;
    }
}
