package io.mailyard.mime.html;

/** Plain text in the making. Spaces and line breaks wait until a character follows, so none pile up or trail. */
final class TextLayout {
    private static final int MAX_BREAKS = 2;
    /** Every line repeats its quote marks, so their number is bounded. */
    private static final int MAX_QUOTE_MARKS = 8;

    private final StringBuilder text = new StringBuilder();
    private final WorkLimit room;
    private int breaks;
    private int spaces;
    private String marker = "";
    private int quoteDepth;
    private int lineQuoteDepth;

    /** The budget is in chars. Quote marks and link targets can make a text longer than its HTML. */
    TextLayout(WorkLimit room) {
        this.room = room;
    }

    void write(String words, boolean keepSpace) {
        int at = 0;
        while (at < words.length() && !room.isExhausted()) {
            int next = words.codePointAt(at);
            if (keepSpace && next == '\n') {
                newLine();
            } else if (Glyphs.isSpace(next)) {
                spaces = keepSpace ? spaces + 1 : 1;
            } else if (Glyphs.shows(words, at)) {
                int before = text.length();
                settle(keepSpace);
                text.appendCodePoint(next);
                room.spend(text.length() - before);
            }
            at += Character.charCount(next);
        }
    }

    /** Adds a note to the last words written, ahead of any line break that is waiting. */
    void annotate(String note) {
        int waiting = breaks;
        breaks = 0;
        space();
        write(note, false);
        breaks = waiting;
    }

    void space() {
        spaces = Math.max(spaces, 1);
    }

    void newLine() {
        breakLines(breaks + 1);
    }

    /** Asks for at least so many line breaks before the next character. */
    void breakLines(int count) {
        if (count > 0) {
            breaks = Math.min(Math.max(breaks, count), MAX_BREAKS);
            spaces = 0;
        }
    }

    /** Sets the bullet or number that goes before the next character. */
    void marker(String next) {
        marker = next;
    }

    void quote(int change) {
        quoteDepth += change;
    }

    int length() {
        return text.length();
    }

    boolean endsWith(String end) {
        return end.length() <= text.length()
                && text.substring(text.length() - end.length()).equals(end);
    }

    private void settle(boolean keepSpace) {
        boolean startsLine = breaks > 0 || text.isEmpty();
        if (startsLine) {
            for (int i = 0; i < breaks && !text.isEmpty(); i++) {
                text.append(i == 0 ? "" : quoteMarks(Math.min(quoteDepth, lineQuoteDepth)))
                        .append('\n');
            }
            String marks = quoteMarks(quoteDepth);
            text.append(marks).append(marks.isEmpty() ? "" : " ").append(marker);
            lineQuoteDepth = quoteDepth;
            marker = "";
        }
        if (spaces > 0 && (keepSpace || !startsLine)) {
            text.append(" ".repeat(spaces));
        }
        breaks = 0;
        spaces = 0;
    }

    private String quoteMarks(int depth) {
        return ">".repeat(Math.min(depth, MAX_QUOTE_MARKS));
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
