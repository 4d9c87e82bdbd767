package io.mailyard.address;

/** Text as people type and paste it. */
public final class TypedText {
    private TypedText() {}

    /** Like {@link String#strip}, and also drops the no-break spaces, zero-width spaces and BOMs that pasting brings. */
    public static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
    }
}
