package io.mailyard.ingestion.grammar;

import java.nio.ByteBuffer;

/**
 * Finds the end of DATA and undoes dot-stuffing (RFC 5321 section 4.5.2). Every other byte is kept.
 *
 * <p>Only CRLF.CRLF is the end. A server that also took a bare LF or CR would let one mail carry a second, forged
 * one past the relay before it.
 */
public final class DotDecoder {
    // DATA's own line has just ended.
    private byte beforeLast = '\r';
    private byte last = '\n';
    private boolean ended;

    public boolean hasEnded() {
        return ended;
    }

    /**
     * Consumes what it can. It leaves in {@code input} what follows the end, or a dot whose meaning depends on bytes
     * yet to come. The mail's bytes are returned in {@code input}'s own array, and are good until it is refilled.
     */
    public ByteBuffer decode(ByteBuffer input) {
        byte[] bytes = input.array();
        int offset = input.arrayOffset();
        int start = offset + input.position();
        int limit = offset + input.limit();
        int kept = start;
        int at = start;
        for (; at < limit; at++) {
            byte b = bytes[at];
            boolean leadingDot = b == '.' && last == '\n';
            if (leadingDot && limit - at < 3) {
                break;
            }
            if (leadingDot && beforeLast == '\r' && bytes[at + 1] == '\r' && bytes[at + 2] == '\n') {
                ended = true;
                at += 3;
                break;
            }
            if (!leadingDot || !isStuffing(bytes[at + 1])) {
                bytes[kept++] = b;
            }
            beforeLast = last;
            last = b;
        }
        input.position(at - offset);
        return ByteBuffer.wrap(bytes, start, kept - start);
    }

    private boolean isStuffing(byte next) {
        if (beforeLast == '\r') {
            return next != '\r' && next != '\n';
        }
        // After a bare LF, Python's smtplib doubles a dot and curl does not. A single one is therefore content.
        return next == '.';
    }
}
