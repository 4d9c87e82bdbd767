package io.mailyard.imap.connection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.imap.grammar.Rejection;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.mailports.loop.ConnectionLoop;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A client's socket. Each write completes when there is room for another, so a slow reader slows its own work. */
public final class Connection {
    private final NetSocket socket;
    private final ConnectionLoop loop;
    private final InetAddress client;
    private final boolean trusted;
    private final Input input;
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private @Nullable UniEmitter<? super Void> writer;
    private long lastProgress = System.nanoTime();
    private boolean midResponse;
    private boolean shakingHands;
    private boolean closing;

    /** A trusted client may send its password without TLS. */
    public Connection(NetSocket socket, ConnectionLoop loop, InetAddress client, boolean trusted) {
        this.socket = socket;
        this.loop = loop;
        this.client = client;
        this.trusted = trusted;
        this.input = new Input(socket);
        socket.handler(this::onBytes);
        socket.drainHandler(ignored -> onDrain());
        socket.exceptionHandler(failure -> {
            Log.debugf("IMAP connection from %s: %s", client.getHostAddress(), failure);
            close();
        });
        socket.closeHandler(ignored -> {
            stop();
            ended.complete(null);
        });
    }

    static Rejection closed() {
        return Rejection.bye("The connection is closed.");
    }

    public ConnectionLoop loop() {
        return loop;
    }

    public Input input() {
        return input;
    }

    public InetAddress client() {
        return client;
    }

    public boolean hasTls() {
        return socket.isSsl();
    }

    public boolean mayCarryPassword() {
        return trusted || hasTls();
    }

    /** Whether a response was begun and not ended, so that nothing else can be said. */
    public boolean isMidResponse() {
        return midResponse;
    }

    /** Since the client last sent something, or made room for more of a download. */
    public Duration silence() {
        return Duration.ofNanos(System.nanoTime() - lastProgress);
    }

    public CompletableFuture<Void> ended() {
        return ended;
    }

    public void onEnd(Runnable work) {
        Future.fromCompletionStage(ended).onComplete(ignored -> work.run());
    }

    /** For long work that writes nothing, so that it stops when its client has left. */
    public void requireOpen() {
        if (closing) {
            throw closed();
        }
    }

    public Uni<Void> send(String line) {
        return send(List.of(line));
    }

    /** Even with no lines, it fails once the connection is closed. */
    public Uni<Void> send(List<String> lines) {
        return write(encode(lines), true);
    }

    public Uni<Void> write(byte[] bytes, boolean endsResponse) {
        return Uni.createFrom().emitter(room -> {
            if (closing) {
                room.fail(closed());
                return;
            }
            midResponse = !endsResponse;
            if (bytes.length > 0) {
                socket.write(Buffer.buffer(bytes));
            }
            if (socket.writeQueueFull()) {
                writer = room;
            } else {
                room.complete(null);
            }
        });
    }

    /** What came in the clear after STARTTLS is dropped, or it could pass for the client's (RFC 9051 section 6.2.1). */
    public Uni<Void> startTls(String lastLine) {
        return Uni.createFrom().emitter(secured -> {
            shakingHands = true;
            input.discard();
            socket.write(Buffer.buffer(encode(List.of(lastLine))));
            socket.upgradeToSsl()
                    .onSuccess(ignored -> {
                        shakingHands = false;
                        secured.complete(null);
                    })
                    .onFailure(failure -> secured.fail(closed()));
        });
    }

    /** Says BYE first, unless that would land inside a literal or a handshake. */
    public void hangUp(Reply bye) {
        if (!closing && !midResponse && !shakingHands) {
            socket.write(Buffer.buffer(encode(List.of(bye.line("*")))));
        }
        close();
    }

    public void close() {
        if (!closing) {
            stop();
            socket.close();
        }
    }

    private void onBytes(Buffer bytes) {
        if (!shakingHands && !closing) {
            lastProgress = System.nanoTime();
            input.receive(bytes);
        }
    }

    private void onDrain() {
        lastProgress = System.nanoTime();
        takeWriter().ifPresent(room -> room.complete(null));
    }

    private void stop() {
        closing = true;
        input.close();
        takeWriter().ifPresent(room -> room.fail(closed()));
    }

    private Optional<UniEmitter<? super Void>> takeWriter() {
        Optional<UniEmitter<? super Void>> waiting = Optional.ofNullable(writer);
        writer = null;
        return waiting;
    }

    private static byte[] encode(List<String> lines) {
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append(line).append("\r\n"));
        return text.toString().getBytes(ISO_8859_1);
    }
}
