package io.mailyard.mime;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The caller's stream. It remembers a failure, so that an outage is never mistaken for bad mail. */
final class RawSource extends InputStream {
    private final InputStream raw;
    private @Nullable IOException failure;

    RawSource(InputStream raw) {
        this.raw = raw;
    }

    void rethrowFailure() throws IOException {
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    /** Fills the target, so that the result cannot depend on how storage happens to divide the bytes. */
    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        try {
            int count = raw.readNBytes(target, offset, length);
            return count == 0 && length > 0 ? -1 : count;
        } catch (IOException | RuntimeException e) {
            failure = e instanceof IOException checked ? checked : new IOException("Reading the raw mail failed.", e);
            throw failure;
        }
    }
}
