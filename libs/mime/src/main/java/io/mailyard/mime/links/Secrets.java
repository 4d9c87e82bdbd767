package io.mailyard.mime.links;

/** Tells the random parts of a URL from its words and numbers. */
public final class Secrets {
    private static final int SHORTEST = 6;
    private static final int SHORTEST_SURE = 10;
    private static final int SHORTEST_OF_DIGITS = 12;
    private static final int CHARS_PER_CHANGE = 6;
    private static final int MAX_URLS = 20;

    private Secrets() {}

    /** A quick look at the first URLs of a text or of an HTML source. */
    public static boolean inAnyUrl(String text) {
        int at = text.indexOf("://");
        for (int urls = 0; at >= 0 && urls < MAX_URLS; urls++) {
            int end = at;
            while (end < text.length() && text.charAt(end) > ' ' && "\"'<>".indexOf(text.charAt(end)) < 0) {
                end++;
            }
            if (longestIn(text.substring(at, end)) >= SHORTEST_SURE) {
                return true;
            }
            at = text.indexOf("://", end);
        }
        return false;
    }

    /** The length of the longest part that looks random, or 0. */
    static int longestIn(String url) {
        int longest = 0;
        int start = 0;
        for (int at = 0; at <= url.length(); at++) {
            char c = at < url.length() ? url.charAt(at) : '/';
            if (c >= 0x80 || !(Character.isLetterOrDigit(c) || c == '-' || c == '_')) {
                if (at - start >= Math.max(SHORTEST, longest) && isRandom(url, start, at)) {
                    longest = at - start;
                }
                start = at + 1;
            }
        }
        return longest;
    }

    /** A secret changes often between digits, capitals and small letters. A slug or an order number does not. */
    private static boolean isRandom(String url, int start, int end) {
        int changes = 0;
        boolean digits = true;
        for (int at = start + 1; at < end; at++) {
            char c = url.charAt(at);
            char previous = url.charAt(at - 1);
            digits &= Character.isDigit(c);
            if (Character.isLetterOrDigit(previous)
                    && Character.isLetterOrDigit(c)
                    && Character.getType(c) != Character.getType(previous)) {
                changes++;
            }
        }
        return changes >= Math.max(2, (end - start) / CHARS_PER_CHANGE)
                || (digits && end - start >= SHORTEST_OF_DIGITS);
    }
}
