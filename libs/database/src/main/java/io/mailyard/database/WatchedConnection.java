package io.mailyard.database;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.impl.SocketConnectionBase;
import io.vertx.sqlclient.impl.SqlConnectionInternal;
import io.vertx.sqlclient.impl.command.CommandBase;
import io.vertx.sqlclient.impl.command.CommandResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Sits between one connection and its socket, and so knows for how long the connection has waited for an answer. */
final class WatchedConnection extends ChannelDuplexHandler {
    private static final String READ_ONLY = "25006";

    private final ChannelHandlerContext socket;
    private final Runnable onReadOnly;
    private final long openedAt = System.nanoTime();
    private final AtomicInteger unanswered = new AtomicInteger();
    private volatile long heardAt = openedAt;
    private volatile String backend = "";

    WatchedConnection(SqlConnection connection, Runnable onReadOnly) {
        this.socket = ((SocketConnectionBase) ((SqlConnectionInternal) connection).unwrap())
                .socket()
                .channelHandlerContext();
        this.onReadOnly = onReadOnly;
    }

    void attach(Runnable onClosed) {
        socket.pipeline().addBefore(socket.name(), "watch", this);
        socket.channel().closeFuture().addListener(closed -> onClosed.run());
    }

    /** Names the server and its process for this connection. Empty until the server has said. */
    String backend() {
        return backend;
    }

    void isServedBy(String name) {
        backend = name;
    }

    boolean isIdleAndOlderThan(Duration age) {
        return unanswered.get() == 0 && System.nanoTime() - openedAt > age.toNanos();
    }

    boolean hasWaitedFor(Duration time) {
        return unanswered.get() > 0 && System.nanoTime() - heardAt > time.toNanos();
    }

    /** Asks on the connection's own thread after the delay, by when that thread has read what was on its way. */
    CompletableFuture<Boolean> stillWaitsAfter(Duration delay, Duration waited) {
        return CompletableFuture.supplyAsync(
                () -> hasWaitedFor(waited),
                CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, socket.executor()));
    }

    /** Fails what it has in hand, and takes it from the pool. An orderly close would wait for the server. */
    @SuppressWarnings("FutureReturnValueIgnored") // It fails only if the socket is closed already.
    void drop() {
        socket.close();
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws Exception {
        if (message instanceof CommandBase) {
            if (unanswered.get() == 0) {
                heardAt = System.nanoTime();
            }
            unanswered.incrementAndGet();
        }
        super.write(context, message, promise);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) throws Exception {
        boolean readOnly = false;
        if (message instanceof CommandResponse<?> response) {
            unanswered.decrementAndGet();
            readOnly = response.toAsyncResult().cause() instanceof PgException refusal
                    && READ_ONLY.equals(refusal.getSqlState());
        }
        super.channelRead(context, message);
        if (readOnly) {
            drop();
            onReadOnly.run();
        }
    }

    // For any bytes, so that a long answer does not count as silence.
    @Override
    public void channelReadComplete(ChannelHandlerContext context) throws Exception {
        heardAt = System.nanoTime();
        super.channelReadComplete(context);
    }
}
