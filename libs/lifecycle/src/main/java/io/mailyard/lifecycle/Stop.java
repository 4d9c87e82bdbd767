package io.mailyard.lifecycle;

import java.util.ArrayList;
import java.util.List;

/**
 * A stage of the stop, fired as an event by {@link Drain}. Its observers name what must finish, and all of that then
 * runs side by side. Each task bounds its own time.
 */
public abstract class Stop {
    /** The public ports take nothing new, and finish what is in flight. Everything behind them still works. */
    public static final class Clients extends Stop {}

    /** Dispatchers and other background work end. PostgreSQL, Redis, Kafka and gRPC are still there. */
    public static final class Work extends Stop {}

    /** Consumers and the gRPC port end, now that nothing in this process needs them. */
    public static final class Peers extends Stop {}

    /** May block. */
    public interface Task {
        void run() throws InterruptedException;
    }

    private final List<Thread> threads = new ArrayList<>();

    private Stop() {}

    public final void waitFor(Task task) {
        Thread thread = new Thread(() -> run(task), "drain");
        threads.add(thread);
        thread.start();
    }

    final void finish() throws InterruptedException {
        for (Thread thread : threads) {
            thread.join();
        }
    }

    private static void run(Task task) {
        try {
            task.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
