package io.mailyard.ingestion.session;

import io.mailyard.mailports.loop.ConnectionLoop;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Waits for a client's input, and ends the session of a client that is idle or that has to leave. */
public final class SessionInput {
    /** Consumes what it can use, and gives null if it needs more. It is then called again, with the rest and what has come. */
    public interface Reader<T> {
        @Nullable
        T take(ByteBuffer input);
    }

    private final Connection connection;
    private final ConnectionLoop loop;
    private final SmtpLimits limits;
    private final BooleanSupplier mustEnd;
    private @Nullable Runnable waiting;
    private Runnable cancelIdleCheck = () -> {};
    private long waitingSince = System.nanoTime();

    SessionInput(Connection connection, ConnectionLoop loop, SmtpLimits limits, BooleanSupplier mustEnd) {
        this.connection = connection;
        this.loop = loop;
        this.limits = limits;
        this.mustEnd = mustEnd;
    }

    public void start() {
        connection.onChange(this::wake);
        checkIdle();
        connection.closed().thenRun(() -> cancelIdleCheck.run());
    }

    /** Fails with {@link SessionEndedException} if the session ends first. */
    public <T> Uni<T> read(Reader<T> reader) {
        return Uni.createFrom().emitter(result -> offer(reader, result));
    }

    /** Has a read that waits look again. */
    public void wake() {
        Runnable read = waiting;
        waiting = null;
        if (read != null) {
            read.run();
        }
    }

    private <T> void offer(Reader<T> reader, UniEmitter<? super T> result) {
        waitingSince = System.nanoTime();
        if (mustEnd.getAsBoolean()) {
            connection.send(Shutdown.REPLY);
        }
        if (connection.isOpen() && connection.hasRoom()) {
            T item = take(reader);
            if (item != null) {
                result.complete(item);
                return;
            }
            if (connection.hasInputEnded()) {
                connection.close();
            }
        }
        if (connection.isOpen()) {
            waiting = () -> offer(reader, result);
            // As RFC 2920 section 3.2 demands before any wait.
            connection.flush();
        } else {
            result.fail(new SessionEndedException());
        }
    }

    private <T> @Nullable T take(Reader<T> reader) {
        T item = reader.take(connection.input());
        return item == null && connection.refill() ? reader.take(connection.input()) : item;
    }

    // A client that waits for our answer is not idle. One that never reads its last reply is.
    private void checkIdle() {
        boolean clientsTurn = waiting != null || !connection.isOpen();
        Duration left = limits.idleTimeout().minusNanos(clientsTurn ? System.nanoTime() - waitingSince : 0);
        if (left.isNegative()) {
            connection.send(limits.idleTooLong());
            connection.abort();
        } else {
            cancelIdleCheck = loop.after(left, this::checkIdle);
        }
    }
}
