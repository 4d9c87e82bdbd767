package io.mailyard.mime.encoding;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** A stream whose next bytes can be inspected before they are taken. It holds no more than was peeked at. */
public final class Lookahead extends InputStream {
    // Always asking for the same amount makes what the source yields independent of how this stream is read.
    private static final int CHUNK = 4096;

    private final InputStream source;
    private byte[] buffer = new byte[2 * CHUNK];
    private int start;
    private int end;
    private boolean exhausted;

    public Lookahead(InputStream source) {
        this.source = source;
    }

    /** The byte that many places ahead, or -1 past the end. */
    public int peek(int offset) throws IOException {
        return start + offset < end || fill(offset + 1) ? buffer[start + offset] & 0xff : -1;
    }

    /** The bytes between two offsets that have been peeked at, a char for each. */
    public String peek(int from, int to) {
        return new String(buffer, start + from, to - from, StandardCharsets.ISO_8859_1);
    }

    /** The offset just past the line that holds {@code from}, or the end of the stream, or the limit. */
    public int endOfLine(int from, int limit) throws IOException {
        for (int offset = from; offset < limit; offset++) {
            int next = peek(offset);
            if (next < 0) {
                return offset;
            }
            if (next == '\n') {
                return offset + 1;
            }
        }
        return limit;
    }

    /** How many bytes have left the source and are not yet taken. */
    public int held() {
        return end - start;
    }

    /** Takes bytes that have been peeked at. */
    public void advance(int count) {
        start += count;
    }

    @Override
    public int read() throws IOException {
        int next = peek(0);
        if (next >= 0) {
            start++;
        }
        return next;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        if (length == 0) {
            return 0;
        }
        if (peek(0) < 0) {
            return -1;
        }
        int count = Math.min(length, end - start);
        System.arraycopy(buffer, start, target, offset, count);
        start += count;
        return count;
    }

    private boolean fill(int wanted) throws IOException {
        while (end - start < wanted && !exhausted) {
            makeRoom();
            int count = source.read(buffer, end, CHUNK);
            exhausted = count < 0;
            end += Math.max(count, 0);
        }
        return end - start >= wanted;
    }

    private void makeRoom() {
        if (buffer.length - end < CHUNK) {
            int held = end - start;
            byte[] moved = held > buffer.length / 2 ? new byte[buffer.length * 2] : buffer;
            System.arraycopy(buffer, start, moved, 0, held);
            buffer = moved;
            start = 0;
            end = held;
        }
    }
}
