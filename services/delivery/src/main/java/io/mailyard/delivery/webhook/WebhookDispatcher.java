package io.mailyard.delivery.webhook;

import io.mailyard.delivery.retry.Dispatcher;
import io.mailyard.delivery.retry.Lanes;
import io.mailyard.delivery.retry.Waiting;
import io.mailyard.platform.Unis;
import io.mailyard.platform.health.InFlight;
import io.mailyard.platform.health.Stop;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** Posts the deliveries that are due, and records finished attempts in batches. */
@Singleton
final class WebhookDispatcher implements Dispatcher.Work<Claim> {
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final Duration LAST_WRITE = Duration.ofSeconds(1);

    private final InFlight posting = new InFlight();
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

    void onStop(@Observes Stop.Work stop) {
        stop.waitFor(this::finish);
    }

    // An attempt that is not recorded in time is made again when its lease ends.
    private void finish() throws InterruptedException {
        dispatcher.stop();
        posting.awaitNone(GRACE);
        settle().ifNoItem()
                .after(LAST_WRITE)
                .fail()
                .onFailure()
                .recoverWithNull()
                .await()
                .indefinitely();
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
        posting.enter();
        poster.post(claim, attempt -> {
            finished.add(attempt);
            posting.leave();
            ended.run();
        });
    }
}
