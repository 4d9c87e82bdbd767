package io.mailyard.mime.reply;

import io.mailyard.mime.html.Glyphs;

/** A line of a text, by its offsets, so that passing over it copies nothing. */
record Line(String source, int start, int end) {
    /** No client writes a longer attribution or header line. Patterns never see more than this. */
    static final int LONGEST_MARKER = 400;

    private static final int DEEPEST_QUOTE_INDENT = 3;

    static Line first(String source) {
        return at(source, 0);
    }

    private static Line at(String source, int start) {
        int end = source.indexOf('\n', start);
        return new Line(source, start, end < 0 ? source.length() : end);
    }

    /** False past the last line. */
    boolean exists() {
        return start < source.length();
    }

    Line next() {
        return at(source, Math.min(end + 1, source.length()));
    }

    /** This line, or the first after it that is not blank. */
    Line skipBlank() {
        int lineStart = start;
        for (int at = start; at < source.length(); at++) {
            char next = source.charAt(at);
            if (!Glyphs.isSpace(next)) {
                return lineStart == start ? this : at(source, lineStart);
            }
            lineStart = next == '\n' ? at + 1 : lineStart;
        }
        return at(source, source.length());
    }

    boolean isBlank() {
        return indent() == length();
    }

    boolean isQuoted() {
        int indent = indent();
        return indent < length() && indent <= DEEPEST_QUOTE_INDENT && source.charAt(start + indent) == '>';
    }

    int length() {
        return end - start;
    }

    /** The line with plain spaces and no direction marks, trimmed; "" if it is too long to be a marker. */
    String words() {
        if (length() > LONGEST_MARKER) {
            return "";
        }
        StringBuilder words = new StringBuilder(length());
        for (int at = start; at < end; at++) {
            char next = source.charAt(at);
            if (Character.getType(next) != Character.FORMAT) {
                words.append(Glyphs.isSpace(next) ? ' ' : next);
            }
        }
        return words.toString().strip();
    }

    /** The lines from this one to the one before {@code after}, as one. */
    Line upTo(Line after) {
        return new Line(source, start, after.exists() ? after.start - 1 : source.length());
    }

    String through(Line last) {
        return source.substring(start, last.end);
    }

    String rest() {
        return source.substring(start);
    }

    private int indent() {
        int at = start;
        while (at < end && Glyphs.isSpace(source.charAt(at))) {
            at++;
        }
        return at - start;
    }
}
