package io.mailyard.mime;

import io.mailyard.mime.html.Glyphs;

/** The start of a text on one line. */
final class Preview {
    private static final int MAX_LENGTH = 200;

    private Preview() {}

    static String of(String text) {
        StringBuilder preview = new StringBuilder();
        boolean gap = false;
        int at = 0;
        while (at < text.length()) {
            int next = text.codePointAt(at);
            if (Glyphs.isSpace(next)) {
                gap = !preview.isEmpty();
            } else if (Glyphs.shows(text, at)) {
                if (preview.length() + (gap ? 1 : 0) + Character.charCount(next) > MAX_LENGTH) {
                    break;
                }
                preview.append(gap ? " " : "").appendCodePoint(next);
                gap = false;
            }
            at += Character.charCount(next);
        }
        return preview.toString();
    }
}
