package io.mailyard.mailbox.store;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.LongSupplier;

/** Whether storing needs this process's processors, so that work which can wait should. */
@Singleton
public final class StoringLoad {
    /** Up to this many small mails a second, a core has time to index them too. */
    private static final int MAILS_PER_CORE = 600;

    /** A large mail counts as one small mail for every so many of its bytes. */
    private static final int BYTES_PER_MAIL = 16 << 10;

    private static final Duration LATE = Duration.ofMillis(500);

    private final double capacity;
    private final LongSupplier nanoTime;
    private double rate;
    private long measuredAt;
    private long lateUntil;

    @Inject
    StoringLoad() {
        this(Runtime.getRuntime().availableProcessors(), System::nanoTime);
    }

    StoringLoad(int cores, LongSupplier nanoTime) {
        this.capacity = (double) cores * MAILS_PER_CORE;
        this.nanoTime = nanoTime;
        this.measuredAt = nanoTime.getAsLong();
        this.lateUntil = measuredAt;
    }

    /** Counts a batch, whose oldest mail has waited for so long since it was accepted. */
    public synchronized void add(int mails, long bytes, Duration waited) {
        decay();
        rate += Math.max(mails, (double) bytes / BYTES_PER_MAIL);
        if (waited.compareTo(LATE) > 0) {
            lateUntil = measuredAt + LATE.toNanos();
        }
    }

    public synchronized boolean isHigh() {
        decay();
        return rate > capacity || lateUntil - measuredAt > 0;
    }

    // A sum that decays with a time constant of one second settles at the rate per second.
    private void decay() {
        long now = nanoTime.getAsLong();
        rate *= Math.exp((measuredAt - now) / 1e9);
        measuredAt = now;
    }
}
