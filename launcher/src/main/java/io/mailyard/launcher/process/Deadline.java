package io.mailyard.launcher.process;

import java.time.Duration;

/** A moment to stop waiting, which a change of the clock does not move. */
record Deadline(long nanoTime) {

    static Deadline after(Duration wait) {
        return new Deadline(System.nanoTime() + wait.toNanos());
    }

    boolean hasPassed() {
        return System.nanoTime() - nanoTime >= 0;
    }
}
