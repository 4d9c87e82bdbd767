package io.mailyard.ingestion.kafka;

import java.time.Duration;
import java.util.function.LongSupplier;

/** Tells whether mails are arriving side by side. Only then is it worth a moment's wait to write them together. */
final class ConcurrentSends {
    private final long memoryNanos;
    private final LongSupplier nanoTime;
    private int present;
    private long concurrentUntil;

    ConcurrentSends(Duration memory, LongSupplier nanoTime) {
        this.memoryNanos = memory.toNanos();
        this.nanoTime = nanoTime;
        this.concurrentUntil = nanoTime.getAsLong();
    }

    /** True if another mail is being written, or two were a moment ago. */
    synchronized boolean enter() {
        long now = nanoTime.getAsLong();
        if (++present > 1) {
            concurrentUntil = now + memoryNanos;
        }
        return now - concurrentUntil < 0;
    }

    synchronized void leave() {
        present--;
    }
}
