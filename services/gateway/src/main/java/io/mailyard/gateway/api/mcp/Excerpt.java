package io.mailyard.gateway.api.mcp;

/**
 * A bounded piece of a sender's text, without the characters that a model would read and its user would not see.
 *
 * @param end where the piece ends in the whole text
 * @param total the length of the whole text; like the other numbers, in code points
 */
record Excerpt(String text, int end, int total) {
    private static final int LINE = 200;
    private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
    private static final int ZERO_WIDTH_JOINER = 0x200D;

    static Excerpt of(String whole, int offset, int length) {
        int total = whole.codePointCount(0, whole.length());
        int start = Math.min(offset, total);
        int end = start + Math.min(length, total - start);
        String piece = whole.substring(whole.offsetByCodePoints(0, start), whole.offsetByCodePoints(0, end));
        return new Excerpt(visible(piece), end, total);
    }

    /** For a subject, a name and the like. */
    static String line(String whole) {
        Excerpt start = of(whole, 0, LINE);
        return start.isCut() ? start.text() + "…" : start.text();
    }

    static String visible(String text) {
        return text.codePoints()
                .filter(Excerpt::shows)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    String howToGoOn(String tool) {
        return "The text stops at character " + end + " of " + total + ". Call " + tool + " with offset " + end
                + " for more.";
    }

    boolean isCut() {
        return end < total;
    }

    private static boolean shows(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL -> c == '\n' || c == '\t';
            // Persian, Indic scripts and emoji are spelt with these two.
            case Character.FORMAT -> c == ZERO_WIDTH_NON_JOINER || c == ZERO_WIDTH_JOINER;
            // The plane of tags and supplementary variation selectors, where whole sentences can be hidden.
            default -> c >> 16 != 0xE;
        };
    }
}
