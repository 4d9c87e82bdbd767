package io.mailyard.delivery.outbound;

import io.mailyard.async.Unis;
import io.mailyard.delivery.retry.Dispatcher;
import io.mailyard.delivery.retry.InFlightLimits;
import io.mailyard.delivery.retry.NextDue;
import io.mailyard.lifecycle.RetryingWorker;
import io.mailyard.lifecycle.RetryingWorkers;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Gives each due job a thread, within the concurrency limits, and holds its lease until it is recorded. */
@Singleton
final class OutboundDispatcher extends Dispatcher<OutboundJob> {
    private static final Duration RENEW_EVERY = OutboundJobs.LEASE.dividedBy(6);
    private static final Duration GRACE = Duration.ofSeconds(3);

    private final Map<UUID, OutboundJob> held = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "outbound-attempt");
        thread.setDaemon(true);
        return thread;
    });
    // An outcome that was dropped would send the mail again, so it waits out an outage of the database.
    private final RetryingWorker recorder;
    private final OutboundJobs jobs;
    private final OutboundSender sender;
    private volatile long renewedAt = System.nanoTime();

    OutboundDispatcher(OutboundJobs jobs, OutboundSender sender, RetryingWorkers workers) {
        super("outbound-dispatcher");
        this.recorder = workers.named("outbound-outcomes");
        this.jobs = jobs;
        this.sender = sender;
    }

    @Override
    protected void finish() throws InterruptedException {
        super.finish();
        threads.shutdown();
        try {
            threads.awaitTermination(GRACE.toMillis(), TimeUnit.MILLISECONDS);
        } finally {
            recorder.close();
        }
    }

    @Override
    protected Uni<Void> settle() {
        long now = System.nanoTime();
        return held.isEmpty() || now - renewedAt < RENEW_EVERY.toNanos()
                ? Unis.done()
                : jobs.renew(List.copyOf(held.values()))
                        .invoke(() -> renewedAt = now)
                        .replaceWithVoid();
    }

    @Override
    protected Uni<List<NextDue>> waiting() {
        return jobs.waiting();
    }

    @Override
    protected Uni<List<OutboundJob>> claim(Map<InFlightLimits.Lane, Integer> slots) {
        return jobs.claim(slots);
    }

    @Override
    protected InFlightLimits.Lane laneOf(OutboundJob job) {
        return job.lane();
    }

    @Override
    protected void attempt(OutboundJob job, Runnable ended) {
        held.put(job.claim(), job);
        threads.execute(() -> {
            try {
                OutboundSender.Result result = sender.deliver(job);
                recorder.untilDone(() -> jobs.record(result.attempt(), result.bounce())
                                .await()
                                .atMost(OutboundJobs.LEASE))
                        .await()
                        .indefinitely();
            } finally {
                held.remove(job.claim());
                ended.run();
            }
        });
    }
}
