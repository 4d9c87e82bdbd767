package io.mailyard.delivery.smtp;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** A mail as SMTP must carry it (RFC 5321 section 2.3.8): each line, the last one too, ends in CRLF. */
final class CrlfStream extends InputStream {
    private final InputStream source;
    private final byte[] chunk = new byte[8 << 10];
    private final ByteBuffer ready = ByteBuffer.allocate(2 * chunk.length).limit(0);
    private byte last = '\n';

    CrlfStream(InputStream source) {
        this.source = source;
    }

    @Override
    public int read() throws IOException {
        return fill() ? ready.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, ready.remaining());
        ready.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private boolean fill() throws IOException {
        for (int count = 0; !ready.hasRemaining() && count >= 0; ready.flip()) {
            count = source.read(chunk);
            ready.clear();
            for (int i = 0; i < count; i++) {
                add(chunk[i]);
            }
            if (count < 0 && last != '\r' && last != '\n') {
                add((byte) '\n');
            }
        }
        return ready.hasRemaining();
    }

    private void add(byte next) {
        if (next != '\r' && next != '\n') {
            ready.put(next);
        } else if (next == '\r' || last != '\r') {
            ready.put((byte) '\r').put((byte) '\n');
        }
        last = next;
    }
}
