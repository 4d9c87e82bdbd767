package io.mailyard.async;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Threads that are made as they are needed, end when they are idle, and never keep the process alive. */
public final class DaemonThreads {
    private DaemonThreads() {}

    public static Executor pool(String name) {
        return Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }
}
