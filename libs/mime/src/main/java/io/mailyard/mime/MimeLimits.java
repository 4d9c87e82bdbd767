package io.mailyard.mime;

/**
 * How much structure is read before a mail is flagged.
 *
 * @param maxDepth multiparts inside one another
 * @param maxParts body parts at any depth, nested multiparts among them
 */
public record MimeLimits(int maxDepth, int maxParts) {
    /** Each level reads through the streams of all levels above it, so depth costs call stack. */
    private static final int DEEPEST = 250;

    public static final MimeLimits DEFAULT = new MimeLimits(100, 1000);

    static final MimeLimits WIDEST = new MimeLimits(DEEPEST, Integer.MAX_VALUE);

    public MimeLimits {
        if (maxDepth < 1 || maxDepth > DEEPEST) {
            throw new IllegalArgumentException(
                    "The MIME depth limit must be from 1 to " + DEEPEST + ", not " + maxDepth + ".");
        }
        if (maxParts < 1) {
            throw new IllegalArgumentException("The MIME part limit must be at least 1, not " + maxParts + ".");
        }
    }
}
