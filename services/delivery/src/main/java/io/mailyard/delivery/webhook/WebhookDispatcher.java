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
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** Posts the deliveries that are due, and records finished attempts in batches. */
@Singleton
final class WebhookDispatcher implements Dispatcher.Work<List<Claim>> {
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final Duration LAST_WRITE = Duration.ofSeconds(1);

    private final InFlight posting = new InFlight();
    private final Queue<Attempt> finished = new ConcurrentLinkedQueue<>();
    private final Queue<Claim> leftOver = new ConcurrentLinkedQueue<>();
    private final Rounds rounds = new Rounds();
    private final Dispatcher<List<Claim>> dispatcher = new Dispatcher<>("webhook", this);
    private final DueDeliveries due;
    private final Outcomes outcomes;
    private final Poster poster;
    private volatile boolean stopping;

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
        stopping = true;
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
        List<Attempt> attempts = drain(finished);
        List<Claim> unused = drain(leftOver);
        attempts.forEach(rounds::learn);
        return (attempts.isEmpty() ? Unis.done() : outcomes.record(attempts))
                .call(() -> unused.isEmpty() ? Unis.done() : due.release(unused));
    }

    @Override
    public Uni<List<Waiting>> waiting() {
        return due.waiting().invoke(rounds::keepOnly);
    }

    @Override
    public Uni<List<List<Claim>>> claim(Map<Lanes.Lane, Integer> places) {
        return due.claim(places, rounds.claimsFor(places)).map(claims -> Rounds.deal(claims, Claim::lane, places));
    }

    @Override
    public Lanes.Lane laneOf(List<Claim> round) {
        return round.get(0).lane();
    }

    @Override
    public void attempt(List<Claim> round, Runnable ended) {
        posting.enter();
        post(round.iterator(), System.nanoTime(), () -> {
            posting.leave();
            ended.run();
        });
    }

    private void post(Iterator<Claim> round, long claimed, Runnable ended) {
        poster.post(round.next(), attempt -> {
            finished.add(attempt);
            if (round.hasNext() && Rounds.goesOn(attempt, Duration.ofNanos(System.nanoTime() - claimed)) && !stopping) {
                post(round, claimed, ended);
            } else {
                round.forEachRemaining(leftOver::add);
                ended.run();
            }
        });
    }

    private static <T> List<T> drain(Queue<T> queue) {
        return Stream.generate(queue::poll).takeWhile(Objects::nonNull).toList();
    }
}
