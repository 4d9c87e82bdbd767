package io.mailyard.delivery.outbound;

import io.mailyard.delivery.retry.Dispatcher;
import io.mailyard.delivery.retry.Lanes;
import io.mailyard.delivery.retry.Waiting;
import io.mailyard.platform.Unis;
import io.mailyard.platform.health.Stop;
import io.mailyard.platform.kafka.BatchWorker;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Gives each due parcel a thread, of which the lanes bound the number, and holds its lease until it is recorded. */
@Singleton
final class OutboundDispatcher implements Dispatcher.Work<Parcel> {
    private static final Duration RENEW_EVERY = Parcels.LEASE.dividedBy(6);
    private static final Duration GRACE = Duration.ofSeconds(3);

    private final Dispatcher<Parcel> dispatcher = new Dispatcher<>("outbound", this);
    private final Map<UUID, Parcel> held = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "outbound-attempt");
        thread.setDaemon(true);
        return thread;
    });
    // An outcome that was dropped would send the mail again, so it waits out an outage of the database.
    private final BatchWorker recorder = new BatchWorker("outbound-outcomes");
    private final Parcels parcels;
    private final Courier courier;
    private volatile long renewedAt = System.nanoTime();

    OutboundDispatcher(Parcels parcels, Courier courier) {
        this.parcels = parcels;
        this.courier = courier;
    }

    void nudge() {
        dispatcher.nudge();
    }

    void onStart(@Observes StartupEvent event) {
        dispatcher.start();
    }

    void onStop(@Observes Stop.Work stop) {
        stop.waitFor(this::finish);
    }

    private void finish() throws InterruptedException {
        dispatcher.stop();
        threads.shutdown();
        try {
            threads.awaitTermination(GRACE.toMillis(), TimeUnit.MILLISECONDS);
        } finally {
            recorder.close();
        }
    }

    @Override
    public Uni<Void> settle() {
        long now = System.nanoTime();
        return held.isEmpty() || now - renewedAt < RENEW_EVERY.toNanos()
                ? Unis.done()
                : parcels.renew(List.copyOf(held.values()))
                        .invoke(() -> renewedAt = now)
                        .replaceWithVoid();
    }

    @Override
    public Uni<List<Waiting>> waiting() {
        return parcels.waiting();
    }

    @Override
    public Uni<List<Parcel>> claim(Map<Lanes.Lane, Integer> places) {
        return parcels.claim(places);
    }

    @Override
    public Lanes.Lane laneOf(Parcel parcel) {
        return parcel.lane();
    }

    @Override
    public void attempt(Parcel parcel, Runnable ended) {
        held.put(parcel.claim(), parcel);
        threads.execute(() -> {
            try {
                Courier.Return back = courier.deliver(parcel);
                recorder.untilDone(() -> parcels.record(back.trip(), back.bounce())
                                .await()
                                .atMost(Parcels.LEASE))
                        .await()
                        .indefinitely();
            } finally {
                held.remove(parcel.claim());
                ended.run();
            }
        });
    }
}
