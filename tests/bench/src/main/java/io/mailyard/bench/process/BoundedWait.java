package io.mailyard.bench.process;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

/** Waiting, always with an end. */
public final class BoundedWait {
    static final Duration LONGEST = Duration.ofMinutes(10);

    private static final long POLL_MILLIS = 20;

    /** May block. */
    public interface Condition {
        boolean holds() throws IOException, InterruptedException;
    }

    /** May block. */
    public interface Work<T> {
        void on(T item) throws IOException, InterruptedException;
    }

    private BoundedWait() {}

    public static void until(Condition condition, String awaited) throws IOException, InterruptedException {
        long began = System.nanoTime();
        while (!condition.holds()) {
            if (System.nanoTime() - began > LONGEST.toNanos()) {
                throw late(awaited);
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    public static <T> T await(Future<T> result, String awaited) throws IOException, InterruptedException {
        try {
            return result.get(LONGEST.toSeconds(), TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw late(awaited);
        } catch (ExecutionException e) {
            throw new IOException(
                    awaited + " failed: "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
    }

    public static <T> void forEach(List<T> items, int atOnce, Work<T> work) throws IOException, InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(atOnce);
        try {
            List<Future<T>> results = items.stream()
                    .map(item -> threads.submit(() -> {
                        work.on(item);
                        return item;
                    }))
                    .toList();
            for (Future<T> result : results) {
                await(result, "A step");
            }
        } finally {
            threads.shutdownNow();
        }
    }

    public static void sideBySide(int lanes, Work<Integer> work) throws IOException, InterruptedException {
        forEach(IntStream.range(0, lanes).boxed().toList(), lanes, work);
    }

    private static IOException late(String awaited) {
        return new IOException(awaited + " did not come within " + LONGEST.toMinutes() + " minutes.");
    }
}
