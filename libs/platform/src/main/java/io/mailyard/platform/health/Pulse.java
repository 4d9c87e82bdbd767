package io.mailyard.platform.health;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;

/** Asks an executor for a sign of life without waiting for it, so that a probe is never as stuck as its subject. */
final class Pulse {
    private final Executor executor;
    private volatile boolean answered = true;
    private long askedAt;

    Pulse(Executor executor) {
        this.executor = executor;
    }

    /** False if the executor refuses work, or has left an earlier call's question open for so long. */
    synchronized boolean beatsWithin(Duration patience) {
        if (!answered) {
            return System.nanoTime() - askedAt < patience.toNanos();
        }
        askedAt = System.nanoTime();
        answered = false;
        try {
            executor.execute(() -> answered = true);
            return true;
        } catch (RejectedExecutionException closed) {
            answered = true;
            return false;
        }
    }
}
