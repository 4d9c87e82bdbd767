package io.mailyard.mime.reply;

/** A run of lines that start with {@code >} (RFC 3676 §4.5). */
final class Quote {
    /** Mailers wrap at 72 columns or later. */
    private static final int FULL_LINE = 70;

    private Quote() {}

    /** The first line after the quote that starts at the given one. */
    static Line end(Line start) {
        Line last = start;
        Line line = start.next();
        while (line.isQuoted() || isOverflow(last, line)) {
            last = line;
            line = line.next();
        }
        return line;
    }

    /** A gateway that wraps a full line in the middle of a sentence leaves the remainder with no mark. */
    private static boolean isOverflow(Line above, Line line) {
        if (above.length() < FULL_LINE || line.isBlank() || !line.next().isQuoted()) {
            return false;
        }
        String text = line.source();
        return ".?!:".indexOf(text.charAt(above.end() - 1)) < 0 && Character.isLowerCase(text.charAt(line.start()));
    }
}
