package io.mailyard.lifecycle;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;

/** Asks an executor for a sign of life without waiting for it, so that a probe is never as stuck as its subject. */
final class ExecutorProbe {
    private final Executor executor;
    private volatile boolean answered = true;
    private long askedAt;

    ExecutorProbe(Executor executor) {
        this.executor = executor;
    }

    /** False if the executor refuses work, or has left an earlier call's question open for so long. */
    synchronized boolean answersWithin(Duration timeout) {
        if (!answered) {
            return System.nanoTime() - askedAt < timeout.toNanos();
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
