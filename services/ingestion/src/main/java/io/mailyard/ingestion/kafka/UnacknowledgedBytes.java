package io.mailyard.ingestion.kafka;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Bounds the bytes that Kafka has yet to acknowledge. Senders wait their turn while Kafka is merely busy, and are
 * turned away soon when it has gone silent.
 */
final class UnacknowledgedBytes {
    private static final int MAX_WAITS = 15;

    private final Semaphore room;
    private final Duration silence;
    private final AtomicLong acknowledgements = new AtomicLong();

    UnacknowledgedBytes(int bytes, Duration silence) {
        this.room = new Semaphore(bytes, true);
        this.silence = silence;
    }

    /** False if there is no room now, or others wait for it. */
    boolean tryEnter(int bytes) {
        return !room.hasQueuedThreads() && room.tryAcquire(bytes);
    }

    void enter(int bytes) throws InterruptedException, TimeoutException {
        for (int waits = 0; waits < MAX_WAITS; waits++) {
            long before = acknowledgements.get();
            if (room.tryAcquire(bytes, silence.toMillis(), MILLISECONDS)) {
                return;
            }
            if (acknowledgements.get() == before) {
                throw new TimeoutException("Kafka does not answer");
            }
        }
        throw new TimeoutException("Kafka does not keep up");
    }

    void leave(int bytes, boolean acknowledged) {
        if (acknowledged) {
            acknowledgements.incrementAndGet();
        }
        room.release(bytes);
    }
}
