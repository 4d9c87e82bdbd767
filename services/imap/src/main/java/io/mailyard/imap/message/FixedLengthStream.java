package io.mailyard.imap.message;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** So many bytes of a stream and never fewer: after a short literal, a client would read responses as content. */
final class FixedLengthStream extends InputStream {
    private final InputStream raw;
    private long remaining;

    FixedLengthStream(InputStream raw, long size) {
        this.raw = raw;
        remaining = size;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (remaining == 0) {
            return -1;
        }
        int count = raw.read(target, offset, (int) Math.min(length, remaining));
        if (count < 0) {
            throw new EOFException("The stored mail ends " + remaining + " bytes too soon.");
        }
        remaining -= count;
        return count;
    }

    @Override
    public void close() throws IOException {
        raw.close();
    }
}
