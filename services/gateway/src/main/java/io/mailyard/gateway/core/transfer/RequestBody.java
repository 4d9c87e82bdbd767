package io.mailyard.gateway.core.transfer;

import io.mailyard.model.Refusal;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A request's body for a thread that may block. The client is held back while the reader is busy. */
final class RequestBody extends InputStream {
    private static final int CHUNKS_AHEAD = 32;
    private static final byte[] END = {};

    private final BlockingQueue<byte[]> chunks = new LinkedBlockingQueue<>();
    private final HttpServerRequest request;
    private final Context context = Objects.requireNonNull(Vertx.currentContext());
    private volatile boolean cutShort;
    private ByteBuffer chunk = ByteBuffer.allocate(0);
    private boolean ended;

    /** On the request's event loop. */
    RequestBody(HttpServerRequest request) {
        this.request = request;
        if (request.isEnded()) {
            chunks.add(END);
            return;
        }
        request.pause()
                .handler(bytes -> chunks.add(bytes.getBytes()))
                .endHandler(end -> chunks.add(END))
                .exceptionHandler(cause -> {
                    cutShort = true;
                    chunks.add(END);
                })
                .fetch(CHUNKS_AHEAD);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public int read(byte[] into, int offset, int length) throws IOException {
        while (!chunk.hasRemaining() && !ended) {
            byte[] next = take();
            ended = next == END;
            chunk = ByteBuffer.wrap(next);
            context.runOnContext(ignored -> request.fetch(1));
        }
        if (cutShort) {
            throw Refusal.invalid("The request body was cut short.");
        }
        int count = Math.min(length, chunk.remaining());
        chunk.get(into, offset, count);
        return ended ? -1 : count;
    }

    /** Drops the rest: many clients read no answer until they have written everything. */
    @Override
    public void close() {
        context.runOnContext(ignored -> {
            if (!request.isEnded()) {
                request.handler(rest -> {}).resume();
            }
        });
    }

    private byte[] take() throws InterruptedIOException {
        try {
            byte[] next = chunks.poll(TransferLimits.LONGEST_SILENCE.toMillis(), TimeUnit.MILLISECONDS);
            if (next == null) {
                throw Refusal.invalid("Nothing of the request body came for "
                        + TransferLimits.LONGEST_SILENCE.toSeconds() + " seconds.");
            }
            return next;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
