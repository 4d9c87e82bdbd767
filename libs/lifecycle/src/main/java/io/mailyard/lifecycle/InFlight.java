package io.mailyard.lifecycle;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts work that a stop should wait for. Only the stop pays for the waiting. */
public final class InFlight {
    private final AtomicInteger count = new AtomicInteger();

    public void enter() {
        count.incrementAndGet();
    }

    public void leave() {
        count.decrementAndGet();
    }

    public int count() {
        return count.get();
    }

    public void awaitNone(Duration atMost) throws InterruptedException {
        long deadline = System.nanoTime() + atMost.toNanos();
        while (count.get() > 0 && deadline - System.nanoTime() > 0) {
            Thread.sleep(10);
        }
    }
}
