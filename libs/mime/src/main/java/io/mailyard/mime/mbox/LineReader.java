package io.mailyard.mime.mbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Reads bytes line by line, in bounded memory: a long line comes in pieces. */
final class LineReader {
    static final int LONGEST_PIECE = 16 << 10;

    /**
     * A line, or a part of one.
     *
     * @param quotes how many {@code >} the line begins with. They are not in the text
     * @param text one character a byte, with the line's end as it was
     */
    record Piece(boolean beginsLine, long quotes, String text) {
        /** What mboxrd quotes: "From " after any number of {@code >}. */
        boolean looksLikeSeparator() {
            return beginsLine && text.startsWith("From ");
        }

        boolean isBlankLine() {
            return beginsLine && quotes == 0 && withoutEnd().isEmpty();
        }

        boolean endsLine() {
            return text.endsWith("\n");
        }

        /** A file that was converted twice has more than one CR before each LF. */
        String withoutEnd() {
            int end = text.length() - (endsLine() ? 1 : 0);
            while (endsLine() && end > 0 && text.charAt(end - 1) == '\r') {
                end--;
            }
            return text.substring(0, end);
        }

        Piece withQuotes(long count) {
            return new Piece(beginsLine, count, text);
        }

        Piece withCrlf() {
            return endsLine() ? new Piece(beginsLine, quotes, withoutEnd() + "\r\n") : this;
        }

        void writeTo(OutputStream out) throws IOException {
            for (long left = quotes; left > 0; left -= LONGEST_PIECE) {
                out.write(">".repeat((int) Math.min(left, LONGEST_PIECE)).getBytes(ISO_8859_1));
            }
            out.write(text.getBytes(ISO_8859_1));
        }
    }

    private final InputStream in;
    private final byte[] buffer = new byte[LONGEST_PIECE];
    private final boolean crEndsLines;
    private int start;
    private int end;
    private boolean atLineStart = true;

    /** Where a CR alone ends lines, each is read as LF. */
    LineReader(InputStream in, boolean crEndsLines) {
        this.in = in;
        this.crEndsLines = crEndsLines;
    }

    /** Null at the end. */
    @Nullable
    Piece next() throws IOException {
        long quotes = 0;
        while (atLineStart && (start < end || fill()) && buffer[start] == '>') {
            quotes++;
            start++;
        }
        int length = 0;
        while ((length == 0 || buffer[start + length - 1] != '\n') && (start + length < end || fill())) {
            length++;
        }
        if (length == 0 && quotes == 0) {
            return null;
        }
        // A CR stays with the LF that may follow it.
        if (length == LONGEST_PIECE && buffer[start + length - 1] == '\r') {
            length--;
        }
        Piece piece = new Piece(atLineStart, quotes, new String(buffer, start, length, ISO_8859_1));
        start += length;
        atLineStart = piece.endsLine();
        return piece;
    }

    /** False if the buffer is full, or the input has ended. */
    private boolean fill() throws IOException {
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        int count = end == buffer.length ? -1 : in.read(buffer, end, buffer.length - end);
        for (int i = 0; i < count; i++, end++) {
            if (crEndsLines && buffer[end] == '\r') {
                buffer[end] = '\n';
            }
        }
        return count > 0;
    }
}
