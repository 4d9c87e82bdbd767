package io.mailyard.imap.connection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.imap.grammar.Rejection;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.streams.ReadStream;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a client has sent, one char for each byte. The socket is read no further ahead than a chunk. */
public final class Input {
    static final int CHUNK = 64 << 10;

    private record Reader(Supplier<Optional<String>> attempt, UniEmitter<? super String> result) {}

    private final ReadStream<Buffer> socket;
    private final StringBuilder held = new StringBuilder();
    private @Nullable Reader reader;
    private int searched;
    private boolean closed;

    Input(ReadStream<Buffer> socket) {
        this.socket = socket;
    }

    /** Without its CRLF, or its bare LF. Nothing after too long a line can be trusted to be a command. */
    public Uni<String> line(int maxLength, String otherwise) {
        return await(() -> {
            int feed = held.indexOf("\n", searched);
            searched = held.length();
            int end = feed < 0 ? held.length() : feed;
            int length = end > 0 && held.charAt(end - 1) == '\r' ? end - 1 : end;
            if (length > maxLength) {
                throw Rejection.bye(otherwise);
            }
            return feed < 0 ? Optional.empty() : Optional.of(take(feed + 1).substring(0, length));
        });
    }

    Uni<String> bytes(int count) {
        return await(() -> held.length() < count ? Optional.empty() : Optional.of(take(count)));
    }

    void receive(Buffer bytes) {
        held.append(bytes.toString(ISO_8859_1));
        serve();
    }

    void discard() {
        take(held.length());
        serve();
    }

    void close() {
        closed = true;
        discard();
    }

    private Uni<String> await(Supplier<Optional<String>> attempt) {
        return Uni.createFrom().emitter(result -> {
            reader = new Reader(attempt, result);
            serve();
        });
    }

    private void serve() {
        Reader waiting = reader;
        reader = null;
        if (waiting != null) {
            try {
                if (closed) {
                    throw Connection.closed();
                }
                waiting.attempt().get().ifPresentOrElse(waiting.result()::complete, () -> reader = waiting);
            } catch (Rejection rejection) {
                waiting.result().fail(rejection);
            }
        }
        if (reader == null && held.length() >= CHUNK) {
            socket.pause();
        } else {
            socket.resume();
        }
    }

    private String take(int count) {
        String taken = held.substring(0, count);
        held.delete(0, count);
        searched = 0;
        if (held.isEmpty()) {
            held.trimToSize();
        }
        return taken;
    }
}
