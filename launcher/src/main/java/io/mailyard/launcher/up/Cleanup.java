package io.mailyard.launcher.up;

import java.util.ArrayDeque;
import java.util.Deque;

/** Steps that run once, the last added first, when their block ends or a signal ends the JVM. */
final class Cleanup implements AutoCloseable {
    private final Deque<Runnable> steps = new ArrayDeque<>();
    private boolean closed;

    Cleanup() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "stop"));
    }

    /** Runs the step at once if a signal has already come. */
    synchronized void add(Runnable step) {
        steps.push(step);
        if (closed) {
            close();
        }
    }

    /** Forgets the steps so far. */
    synchronized void cancel() {
        steps.clear();
    }

    /** Returns when all steps have run, also to a second caller. */
    @Override
    public synchronized void close() {
        closed = true;
        while (!steps.isEmpty()) {
            steps.pop().run();
        }
    }
}
