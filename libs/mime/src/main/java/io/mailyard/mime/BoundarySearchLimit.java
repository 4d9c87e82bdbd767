package io.mailyard.mime;

import java.io.IOException;
import java.io.InputStream;

/**
 * Ends a multipart's content where searching it would cost too much.
 *
 * <p>mime4j searches each byte once for every enclosing boundary, and a boundary of dashes, in content of dashes, costs
 * its whole length at each byte. A hundred such levels would hold a thread for half a minute on 25 MiB.
 */
final class BoundarySearchLimit extends InputStream {
    /** Lets 25 MiB through ten levels of Thunderbird's boundaries, or a hundred with no dashes. */
    private static final long COMPARISONS = 4_000_000_000L;

    private final InputStream content;
    private final Faults faults;
    private long left;

    /** The cost is the sum of {@link #cost} over this boundary and those that enclose it. */
    BoundarySearchLimit(InputStream content, int cost, Faults faults) {
        this.content = content;
        this.faults = faults;
        left = COMPARISONS / cost;
    }

    /** How many partial matches of the delimiter can overlap at one byte. */
    static int cost(String boundary) {
        String delimiter = "--" + boundary;
        int cost = 0;
        for (int at = 0; at >= 0; at = delimiter.indexOf("--", at + 1)) {
            cost++;
        }
        return cost;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (left == 0) {
            faults.add("The mail is too large for the depth and form of its MIME boundaries; a multipart was cut.");
            return -1;
        }
        int count = content.read(target, offset, (int) Math.min(length, left));
        left -= Math.max(count, 0);
        return count;
    }
}
