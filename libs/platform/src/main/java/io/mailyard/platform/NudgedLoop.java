package io.mailyard.platform;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** A thread that does a turn of work, then sleeps until it is nudged or the time that the turn gave is up. */
public final class NudgedLoop {
    private final Semaphore nudges = new Semaphore(0);
    private final Thread thread;

    /** The turn gives the milliseconds to sleep, and must not throw. */
    public NudgedLoop(String name, LongSupplier turn) {
        this.thread = new Thread(() -> run(turn), name);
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

    private void run(LongSupplier turn) {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                if (nudges.tryAcquire(turn.getAsLong(), TimeUnit.MILLISECONDS)) {
                    nudges.drainPermits();
                }
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }
}
