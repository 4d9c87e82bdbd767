package io.mailyard.launcher.process;

import java.time.Duration;

/** A moment to stop waiting, which a change of the clock does not move. */
public record Deadline(long nanoTime) {

    public static Deadline after(Duration wait) {
        return new Deadline(System.nanoTime() + wait.toNanos());
    }

    /** Zero once it has passed. */
    public Duration remaining() {
        return Duration.ofNanos(Math.max(0, nanoTime - System.nanoTime()));
    }

    public boolean hasPassed() {
        return System.nanoTime() - nanoTime >= 0;
    }
}
