package io.mailyard.platform;

public final class Texts {
    private Texts() {}

    /** At most so many characters of the text. It never cuts a surrogate pair in two. */
    public static String start(String text, int characters) {
        return text.length() <= characters || text.codePointCount(0, text.length()) <= characters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, characters));
    }
}
