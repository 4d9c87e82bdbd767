package io.mailyard.lifecycle;

import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/**
 * A thread that tries each piece of work until it succeeds, as consumers need: an outage is waited out, and no record is
 * ever refused. So the work must be safe to repeat.
 */
public final class RetryingWorker implements AutoCloseable {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

    /** May block. */
    public interface Work {
        void run() throws Exception;
    }

    private final String name;
    private final ExecutorService thread;

    RetryingWorker(String name) {
        this.name = name;
        this.thread = Executors.newSingleThreadExecutor(task -> ThreadsCheck.watch(new Thread(task, name)));
    }

    /** Completes when the work has succeeded, and never if the service stops first, so the batch is replayed. */
    public Uni<Void> untilDone(Work work) {
        return Uni.createFrom().completionStage(() -> {
            CompletableFuture<Void> done = new CompletableFuture<>();
            try {
                thread.execute(() -> persist(work, done));
            } catch (RejectedExecutionException stopping) {
                Log.debugf("%s leaves a batch to be replayed", name);
            }
            return done;
        });
    }

    private void persist(Work work, CompletableFuture<Void> done) {
        try {
            for (int failures = 0; !succeeds(work, failures); failures++) {
                Thread.sleep(Math.min(FIRST_PAUSE.toMillis() << Math.min(failures, 10), LONGEST_PAUSE.toMillis()));
            }
            done.complete(null);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean succeeds(Work work, int failures) throws InterruptedException {
        try {
            work.run();
            return true;
        } catch (InterruptedException stopping) {
            throw stopping;
        } catch (Exception | StackOverflowError | OutOfMemoryError e) {
            if (thread.isShutdown()) {
                throw new InterruptedException();
            }
            // About once a minute.
            if (failures % 30 == 0) {
                Log.warnf(e, "%s cannot go on for now, and will keep trying", name);
            }
            return false;
        }
    }

    /** Takes no more work, and gives the batch in hand a moment. */
    void finish() throws InterruptedException {
        thread.shutdown();
        if (!thread.awaitTermination(LONGEST_PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
            close();
        }
    }

    @Override
    public void close() {

        thread.shutdownNow();
    }
}
