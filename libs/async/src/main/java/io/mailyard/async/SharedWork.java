package io.mailyard.async;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs only so many costly jobs at once, in the order in which they were asked for. Callers that ask for the same key
 * share one job, and a job that nobody waits for any more is not begun.
 */
public final class SharedWork<K, V> {
    /** A job that has run for so long is taken to hang, and no longer keeps another from starting. */
    private static final Duration HUNG = Duration.ofMinutes(1);

    /** May block. */
    public interface Work<V> {
        /** Between its stages it can run the check, which throws if nobody waits any more. */
        V run(Runnable checkWanted) throws Exception;
    }

    private record Waiter<V>(BooleanSupplier waits, Executor home, UniEmitter<? super V> result) {}

    private final class Job {
        private final K key;
        private final Work<V> work;
        private final List<Waiter<V>> waiters = new ArrayList<>();
        private long began;

        Job(K key, Work<V> work) {
            this.key = key;
            this.work = work;
        }
    }

    private final Map<K, Job> open = new HashMap<>();
    private final Queue<Job> queue = new ArrayDeque<>();
    private final Set<Job> running = new HashSet<>();
    private final Executor threads;
    private final int atOnce;

    public SharedWork(String name, int atOnce) {
        this.threads = DaemonThreads.pool(name);
        this.atOnce = atOnce;
    }

    /**
     * Completes on the caller's Vert.x context, if it has one. It fails with a {@link CancellationException} if the job
     * is given up.
     */
    public Uni<V> submit(K key, BooleanSupplier waits, Work<V> work) {
        return Uni.createFrom().emitter(result -> {
            Context caller = Vertx.currentContext();
            Executor home = caller == null ? Runnable::run : task -> caller.runOnContext(ignored -> task.run());
            Job admitted = join(key, work, new Waiter<>(waits, home, result));
            if (admitted != null) {
                threads.execute(() -> runFrom(admitted));
            }
        });
    }

    private synchronized @Nullable Job join(K key, Work<V> work, Waiter<V> waiter) {
        Job job = open.get(key);
        if (job == null) {
            job = new Job(key, work);
            open.put(key, job);
            queue.add(job);
        }
        job.waiters.add(waiter);
        return admit();
    }

    private synchronized @Nullable Job admit() {
        long now = System.nanoTime();
        running.removeIf(job -> now - job.began > HUNG.toNanos());
        Job next = running.size() < atOnce ? queue.poll() : null;
        if (next != null) {
            next.began = now;
            running.add(next);
        }
        return next;
    }

    private void runFrom(Job first) {
        for (Job job = first; job != null; job = admit()) {
            run(job);
        }
    }

    private void run(Job job) {
        try {
            checkWanted(job);
            V value = job.work.run(() -> checkWanted(job));
            close(job)
                    .forEach(waiter ->
                            waiter.home().execute(() -> waiter.result().complete(value)));
        } catch (Exception | Error e) {
            close(job)
                    .forEach(waiter ->
                            waiter.home().execute(() -> waiter.result().fail(e)));
        }
    }

    // The job is closed to newcomers in the same step, so that none of them is failed with it.
    private synchronized void checkWanted(Job job) {
        if (job.waiters.stream().noneMatch(waiter -> waiter.waits().getAsBoolean())) {
            open.remove(job.key, job);
            throw new CancellationException("Nobody waits for the result any more");
        }
    }

    private synchronized List<Waiter<V>> close(Job job) {
        open.remove(job.key, job);
        running.remove(job);
        return job.waiters;
    }
}
