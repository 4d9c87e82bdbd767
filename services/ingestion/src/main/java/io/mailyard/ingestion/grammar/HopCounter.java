package io.mailyard.ingestion.grammar;

import java.nio.ByteBuffer;

/** Counts a mail's Received headers as it streams by, which is how a loop shows (RFC 5321 section 6.3). */
public final class HopCounter {
    private static final String NAME = "received:";

    private int column;
    private boolean matching = true;
    private boolean inBody;
    private int hops;

    public int hops() {
        return hops;
    }

    /** Leaves the buffer's position as it is. */
    public void scan(ByteBuffer content) {
        for (int i = content.position(); i < content.limit() && !inBody; i++) {
            byte b = content.get(i);
            if (b == '\n') {
                inBody = column == 0;
                column = 0;
                matching = true;
            } else if (b != '\r' && column < NAME.length()) {
                matching &= Character.toLowerCase((char) (b & 0xFF)) == NAME.charAt(column);
                column++;
                if (matching && column == NAME.length()) {
                    hops++;
                }
            }
        }
    }
}
