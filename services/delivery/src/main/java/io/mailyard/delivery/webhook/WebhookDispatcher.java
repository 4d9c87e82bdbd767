package io.mailyard.delivery.webhook;

import io.mailyard.delivery.retry.Dispatcher;
import io.mailyard.delivery.retry.Lanes;
import io.mailyard.delivery.retry.Waiting;
import io.mailyard.platform.Unis;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** Posts the deliveries that are due, and records finished attempts in batches. */
@Singleton
final class WebhookDispatcher implements Dispatcher.Work<Claim> {
    private final Queue<Attempt> finished = new ConcurrentLinkedQueue<>();
    private final Dispatcher<Claim> dispatcher = new Dispatcher<>("webhook", this);
    private final DueDeliveries due;
    private final Outcomes outcomes;
    private final Poster poster;

    WebhookDispatcher(DueDeliveries due, Outcomes outcomes, Poster poster) {
        this.due = due;
        this.outcomes = outcomes;
        this.poster = poster;
    }

    void nudge() {
        dispatcher.nudge();
    }

    void onStart(@Observes StartupEvent event) {
        dispatcher.start();
    }

    void onStop(@Observes ShutdownEvent event) {
        dispatcher.stop();
    }

    @Override
    public Uni<Void> settle() {
        List<Attempt> attempts =
                Stream.generate(finished::poll).takeWhile(Objects::nonNull).toList();
        return attempts.isEmpty() ? Unis.done() : outcomes.record(attempts);
    }

    @Override
    public Uni<List<Waiting>> waiting() {
        return due.waiting();
    }

    @Override
    public Uni<List<Claim>> claim(Map<Lanes.Lane, Integer> places) {
        return due.claim(places);
    }

    @Override
    public Lanes.Lane laneOf(Claim claim) {
        return claim.lane();
    }

    @Override
    public void attempt(Claim claim, Runnable ended) {
        poster.post(claim, attempt -> {
            finished.add(attempt);
            ended.run();
        });
    }
}
