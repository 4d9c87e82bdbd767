package io.mailyard.delivery.webhook;

import io.mailyard.delivery.retry.Lanes;
import io.mailyard.platform.NudgedLoop;
import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** One thread that records finished attempts and starts due ones. New work wakes it, so a first attempt leaves at once. */
@Singleton
final class Dispatcher {
    /** Only for work that another replica queued and did not get to. */
    private static final long LONGEST_SLEEP_MILLIS = 1_000;

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Queue<Attempt> finished = new ConcurrentLinkedQueue<>();
    private final Lanes lanes = new Lanes();
    private final NudgedLoop loop = new NudgedLoop("webhook-dispatcher", this::turn);
    private final DueDeliveries due;
    private final Outcomes outcomes;
    private final Poster poster;

    Dispatcher(DueDeliveries due, Outcomes outcomes, Poster poster) {
        this.due = due;
        this.outcomes = outcomes;
        this.poster = poster;
    }

    void nudge() {
        loop.nudge();
    }

    void onStart(@Observes StartupEvent event) {
        loop.start();
    }

    void onStop(@Observes ShutdownEvent event) {
        loop.stop();
    }

    /** Gives how long it may sleep. Whatever a failure drops, its lease brings back. */
    private long turn() {
        try {
            recordFinished();
            List<DueDeliveries.Waiting> waiting = due.waiting().await().atMost(PATIENCE);
            start(waiting.stream()
                    .filter(webhook -> webhook.dueInMillis() <= 0)
                    .map(DueDeliveries.Waiting::lane)
                    .toList());
            return waiting.stream()
                    .mapToLong(DueDeliveries.Waiting::dueInMillis)
                    .filter(millis -> millis > 0)
                    .reduce(LONGEST_SLEEP_MILLIS, Math::min);
        } catch (RuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
                Log.warnf("Webhooks wait for the next try: %s", e);
            }
            return LONGEST_SLEEP_MILLIS;
        }
    }

    private void recordFinished() {
        List<Attempt> attempts =
                Stream.generate(finished::poll).takeWhile(Objects::nonNull).toList();
        attempts.forEach(attempt -> lanes.giveBack(attempt.claim().lane(), 1));
        if (!attempts.isEmpty()) {
            outcomes.record(attempts).await().atMost(PATIENCE);
        }
    }

    private void start(List<Lanes.Lane> ready) {
        Map<Lanes.Lane, Integer> unused = new LinkedHashMap<>();
        ready.forEach(lane -> unused.put(lane, lanes.reserve(lane)));
        unused.values().removeIf(places -> places == 0);
        if (unused.isEmpty()) {
            return;
        }
        try {
            for (Claim claim : due.claim(unused).await().atMost(PATIENCE)) {
                unused.merge(claim.lane(), -1, Integer::sum);
                poster.post(claim, this::finish);
            }
        } finally {
            unused.forEach(lanes::giveBack);
        }
    }

    private void finish(Attempt attempt) {
        finished.add(attempt);
        nudge();
    }
}
