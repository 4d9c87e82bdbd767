package io.mailyard.senders.header;

import java.nio.ByteBuffer;

/** Keeps the bytes of a mail up to its first empty line. */
public final class HeaderCollector {
    /** Every open SMTP session may hold this much. */
    public static final int MAX_BYTES = 256 * 1024;

    private final StringBuilder octets = new StringBuilder();
    private int lineStart;
    private boolean ended;
    private boolean cut;

    /** Consumes what belongs to the header. True once the header is over, when what is left is body. */
    public boolean collect(ByteBuffer bytes) {
        while (!ended && bytes.hasRemaining()) {
            char next = (char) (bytes.get() & 0xff);
            if (next == '\n' && isLineEmpty()) {
                octets.setLength(lineStart);
                ended = true;
            } else if (octets.length() > MAX_BYTES) {
                cut = true;
                ended = true;
            } else {
                octets.append(next);
                lineStart = next == '\n' ? octets.length() : lineStart;
            }
        }
        return ended;
    }

    public MailHeader header() {
        return MailHeader.parse(octets.toString(), cut);
    }

    private boolean isLineEmpty() {
        int length = octets.length() - lineStart;
        return length == 0 || (length == 1 && octets.charAt(lineStart) == '\r');
    }
}
