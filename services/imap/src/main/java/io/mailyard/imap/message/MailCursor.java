package io.mailyard.imap.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.mime.Boundaries;
import io.mailyard.mime.HeaderBlock;
import io.mailyard.mime.HeaderReader;
import io.mailyard.mime.encoding.Lookahead;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Predicate;

/** Moves through a mail by headers and by lines, and knows where it is. */
final class MailCursor {
    private static final int MAX_KEPT_HEADER = 1 << 20;
    /** The longest boundary, with its hyphens and some padding. */
    private static final int MAX_DELIMITER = Boundaries.MAX_LENGTH + 64;

    private final Lookahead in;
    private final StringBuilder header = new StringBuilder();
    private boolean inHeader;
    private long bytesRead;
    private long lineEndsRead;
    private long lineEndsPassed;
    private boolean startsLine = true;

    /** The bytes of the line end just passed: 2 for CRLF, 1 for LF, else 0. */
    private int lineEnd;

    private boolean lineWasEmpty;

    MailCursor(InputStream raw) {
        in = new Lookahead(new Counted(raw));
    }

    /** For peeking only. */
    Lookahead ahead() {
        return in;
    }

    RawHeader readHead() throws IOException {
        MailOffset start = here();
        header.setLength(0);
        header.append(in.peek(0, in.held()));
        inHeader = true;
        HeaderBlock block = HeaderReader.read(in);
        inHeader = false;
        lineEnd = 0;
        lineEndsPassed = lineEndsRead - lineEndsHeld();
        long size = here().offset() - start.offset();
        String octets = size <= header.length()
                ? header.substring(0, (int) size)
                : header.substring(0, header.lastIndexOf("\n") + 1) + "\r\n";
        startsLine = size == 0 ? startsLine : octets.endsWith("\n");
        return new RawHeader(start, here(), block, octets);
    }

    /**
     * Moves to the start of the next delimiter line, or to the end of the mail.
     *
     * @return where the content ends: the line end before a delimiter belongs to the delimiter (RFC 2046 §5.1.1)
     */
    MailOffset skipContent(Predicate<String> isDelimiter) throws IOException {
        while (in.peek(0) >= 0) {
            if (in.peek(0) == '-' && isDelimiter.test(afterHyphens())) {
                MailOffset line = here();
                return lineEnd == 0 ? line : new MailOffset(line.offset() - lineEnd, line.lineEnds() - 1, lineWasEmpty);
            }
            skipLine();
        }
        return here();
    }

    /** What follows the two hyphens that start this line, without padding; "" for any other line. */
    String afterHyphens() throws IOException {
        if (in.peek(0) != '-' || in.peek(1) != '-') {
            return "";
        }
        return in.peek(2, in.endOfLine(0, MAX_DELIMITER)).strip();
    }

    void skipLine() throws IOException {
        long length = 0;
        int last = -1;
        int next = in.read();
        while (next >= 0 && next != '\n') {
            length++;
            last = next;
            next = in.read();
        }
        lineEnd = next < 0 ? 0 : last == '\r' ? 2 : 1;
        lineWasEmpty = length == lineEnd - 1;
        startsLine = lineEnd > 0;
        lineEndsPassed += startsLine ? 1 : 0;
    }

    private MailOffset here() {
        return new MailOffset(bytesRead - in.held(), lineEndsPassed, startsLine);
    }

    private long lineEndsHeld() {
        return in.peek(0, in.held()).chars().filter(c -> c == '\n').count();
    }

    /** Sees every byte on its way into the lookahead, those that the header reader takes among them. */
    private final class Counted extends FilterInputStream {
        Counted(InputStream raw) {
            super(raw);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = super.read(target, offset, length);
            for (int i = 0; i < count; i++) {
                lineEndsRead += target[offset + i] == '\n' ? 1 : 0;
            }
            if (count > 0 && inHeader && header.length() < MAX_KEPT_HEADER) {
                header.append(new String(target, offset, count, ISO_8859_1));
            }
            bytesRead += Math.max(count, 0);
            return count;
        }
    }
}
