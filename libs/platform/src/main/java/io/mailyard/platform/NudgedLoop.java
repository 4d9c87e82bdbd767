package io.mailyard.platform;

import io.mailyard.platform.health.VitalThreads;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** A thread that does a turn of work, then sleeps until it is nudged or the time that the turn gave is up. */
public final class NudgedLoop {
    private static final long LAST_TURN_MILLIS = 1_000;

    private final Semaphore nudges = new Semaphore(0);
    private final Thread thread;
    private volatile boolean stopped;

    /** The turn gives the milliseconds to sleep, and must not throw. */
    public NudgedLoop(String name, LongSupplier turn) {
        this.thread = VitalThreads.watch(new Thread(() -> run(turn), name));
    }

    public void start() {
        thread.start();
    }

    /** A nudge during a turn brings one more turn. */
    public void nudge() {
        nudges.release();
    }

    public void stop() {
        thread.interrupt();
    }

    /** Stops after the turn in hand, which is cut short only if it takes long. */
    public void finish() throws InterruptedException {
        stopped = true;
        nudge();
        try {
            thread.join(LAST_TURN_MILLIS);
        } finally {
            stop();
        }
    }

    private void run(LongSupplier turn) {
        try {
            while (!stopped && !Thread.currentThread().isInterrupted()) {
                if (nudges.tryAcquire(turn.getAsLong(), TimeUnit.MILLISECONDS)) {
                    nudges.drainPermits();
                }
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }
}
