package io.mailyard.mime.reply;

import io.mailyard.mime.html.Glyphs;
import org.jspecify.annotations.Nullable;

/** A line of a text, by its offsets, so that passing over it copies nothing. */
final class Line {
    /** No client writes a longer attribution or header line. Patterns never see more than this. */
    static final int LONGEST_MARKER = 400;

    private static final int DEEPEST_QUOTE_INDENT = 3;

    private final String source;
    private final int start;
    private final int end;

    /** Every rule asks for them. */
    private @Nullable String words;

    private Line(String source, int start, int end) {
        this.source = source;
        this.start = start;
        this.end = end;
    }

    static Line first(String source) {
        return at(source, 0);
    }

    private static Line at(String source, int start) {
        int end = source.indexOf('\n', start);
        return new Line(source, start, end < 0 ? source.length() : end);
    }

    String source() {
        return source;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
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
        if (words == null) {
            words = length() > LONGEST_MARKER ? "" : plain().strip();
        }
        return words;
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

    private String plain() {
        int at = start;
        while (at < end && source.charAt(at) >= ' ' && source.charAt(at) <= '~') {
            at++;
        }
        if (at == end) {
            return source.substring(start, end);
        }
        StringBuilder plain = new StringBuilder(length()).append(source, start, at);
        for (; at < end; at++) {
            char next = source.charAt(at);
            if (Character.getType(next) != Character.FORMAT) {
                plain.append(Glyphs.isSpace(next) ? ' ' : next);
            }
        }
        return plain.toString();
    }

    private int indent() {
        int at = start;
        while (at < end && Glyphs.isSpace(source.charAt(at))) {
            at++;
        }
        return at - start;
    }
}
