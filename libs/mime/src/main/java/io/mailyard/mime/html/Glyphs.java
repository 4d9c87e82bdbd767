package io.mailyard.mime.html;

/** Which characters leave a mark on the screen. */
public final class Glyphs {
    private Glyphs() {}

    public static boolean isSpace(int c) {
        return !isPlain(c) && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x2800);
    }

    /**
     * False for the zero-width characters that pad a preheader and the tag characters that smuggle a sentence. A joiner
     * or variation selector counts only where it shapes its neighbours, as in Persian words and in emoji.
     */
    public static boolean shows(String text, int at) {
        int c = text.codePointAt(at);
        if (isPlain(c)) {
            return true;
        }
        if (c == 0x200c || c == 0x200d) {
            return at > 0
                    && at + 1 < text.length()
                    && (isShaped(text.codePointBefore(at)) || text.charAt(at - 1) == 0xfe0f)
                    && isShaped(text.codePointAt(at + 1));
        }
        if (isVariationSelector(c)) {
            return at > 0 && isShaped(text.codePointBefore(at));
        }
        return !isInvisible(c);
    }

    /** Most characters are, and need no look into Unicode's tables. */
    private static boolean isPlain(int c) {
        return c > ' ' && c < 0x7f;
    }

    private static boolean isShaped(int c) {
        return c > 0x7f && !isSpace(c) && !isInvisible(c) && !isVariationSelector(c);
    }

    private static boolean isVariationSelector(int c) {
        return (c >= 0xfe00 && c <= 0xfe0f) || (c >= 0xe0100 && c <= 0xe01ef);
    }

    private static boolean isInvisible(int c) {
        return switch (c) {
            // The grapheme joiner and the Hangul fillers, which Unicode files as a mark and as letters.
            case 0x034f, 0x115f, 0x1160, 0x3164, 0xffa0 -> true;
            default ->
                Character.isISOControl(c) || Character.getType(c) == Character.FORMAT || (c >= 0xe0000 && c <= 0xe007f);
        };
    }
}
