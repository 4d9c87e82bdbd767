package io.mailyard.mime.encoding;

import java.io.IOException;
import java.util.HexFormat;

/** RFC 2045 §6.7. An equals sign that starts no escape stands for itself, as in a link that was never encoded. */
final class QuotedPrintableDecoder extends TransferDecoder {
    QuotedPrintableDecoder(Lookahead encoded) {
        super(encoded);
    }

    @Override
    boolean step() throws IOException {
        int next = encoded.peek(0);
        switch (next) {
            case -1 -> {}
            case '=' -> escape();
            case ' ', '\t' -> blanks();
            default -> emit(encoded.read());
        }
        return next >= 0;
    }

    private void escape() throws IOException {
        int high = encoded.peek(1);
        int low = encoded.peek(2);
        if (HexFormat.isHexDigit(high) && HexFormat.isHexDigit(low)) {
            emit((HexFormat.fromHexDigit(high) << 4) | HexFormat.fromHexDigit(low));
            encoded.advance(3);
            return;
        }
        int end = endOfBlanks(1);
        if (endsLine(end)) {
            end += encoded.peek(end) == '\r' ? 1 : 0;
            end += encoded.peek(end) == '\n' ? 1 : 0;
            encoded.advance(end);
        } else {
            emit(encoded.read());
        }
    }

    /** Blanks at the end of a line were added in transport. */
    private void blanks() throws IOException {
        int end = endOfBlanks(0);
        if (endsLine(end)) {
            encoded.advance(end);
            return;
        }
        for (int i = 0; i < end; i++) {
            emit(encoded.read());
        }
    }

    private int endOfBlanks(int from) throws IOException {
        int end = from;
        while (end < STEP && (encoded.peek(end) == ' ' || encoded.peek(end) == '\t')) {
            end++;
        }
        return end;
    }

    private boolean endsLine(int offset) throws IOException {
        int next = encoded.peek(offset);
        return next < 0 || next == '\r' || next == '\n';
    }
}
