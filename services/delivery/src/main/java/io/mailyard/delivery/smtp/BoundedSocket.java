package io.mailyard.delivery.smtp;

import io.quarkus.logging.Log;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A socket that a server can neither hold for ever, by dripping bytes or taking none, nor fill our memory through. */
final class BoundedSocket extends Socket {
    private static final int MAX_RECEIVED = 512 << 10;

    private final CompletableFuture<Boolean> expired = new CompletableFuture<>();
    private long received;

    /** Closes it after this long, whatever it is doing. */
    void closeAfter(Duration life) {
        var unused = expired.completeOnTimeout(true, life.toMillis(), TimeUnit.MILLISECONDS)
                .thenRun(this::drop);
    }

    boolean hasExpired() {
        return expired.getNow(false);
    }

    void drop() {
        expired.complete(false);
        try {
            close();
        } catch (IOException e) {
            Log.debugf("A connection did not close cleanly: %s", e);
        }
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return new FilterInputStream(super.getInputStream()) {
            @Override
            public int read() throws IOException {
                count(1);
                return super.read();
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return count(super.read(into, offset, length));
            }
        };
    }

    private int count(int bytes) throws IOException {
        received += bytes;
        if (received > MAX_RECEIVED) {
            throw new IOException("Its replies are too long");
        }
        return bytes;
    }
}
