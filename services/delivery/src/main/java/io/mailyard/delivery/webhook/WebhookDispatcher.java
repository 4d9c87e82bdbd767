package io.mailyard.delivery.webhook;

import io.mailyard.async.Unis;
import io.mailyard.delivery.retry.Dispatcher;
import io.mailyard.delivery.retry.InFlightLimits;
import io.mailyard.delivery.retry.NextDue;
import io.mailyard.lifecycle.InFlight;
import io.smallrye.mutiny.Uni;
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
final class WebhookDispatcher extends Dispatcher<List<ClaimedDelivery>> {
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final Duration LAST_WRITE = Duration.ofSeconds(1);

    private final InFlight posting = new InFlight();
    private final Queue<WebhookAttempt> finished = new ConcurrentLinkedQueue<>();
    private final Queue<ClaimedDelivery> leftOver = new ConcurrentLinkedQueue<>();
    private final DeliveriesPerSlot sequences = new DeliveriesPerSlot();

    private final DueDeliveries due;
    private final AttemptRecorder outcomes;
    private final WebhookSender sender;
    private volatile boolean stopping;

    WebhookDispatcher(DueDeliveries due, AttemptRecorder outcomes, WebhookSender sender) {
        super("webhook-dispatcher");
        this.due = due;
        this.outcomes = outcomes;
        this.sender = sender;
    }

    // An attempt that is not recorded in time is made again when its lease ends.
    @Override
    protected void finish() throws InterruptedException {
        stopping = true;
        super.finish();
        posting.awaitNone(GRACE);
        Unis.await(Unis.bestEffort(settle(), LAST_WRITE));
    }

    @Override
    protected Uni<Void> settle() {
        List<WebhookAttempt> attempts = drain(finished);
        List<ClaimedDelivery> unused = drain(leftOver);
        attempts.forEach(sequences::learn);
        return (attempts.isEmpty() ? Unis.done() : outcomes.record(attempts))
                .call(() -> unused.isEmpty() ? Unis.done() : due.release(unused));
    }

    @Override
    protected Uni<List<NextDue>> waiting() {
        return due.waiting().invoke(sequences::keepOnly);
    }

    @Override
    protected Uni<List<List<ClaimedDelivery>>> claim(Map<InFlightLimits.Lane, Integer> slots) {
        return due.claim(slots, sequences.claimsFor(slots))
                .map(claims -> DeliveriesPerSlot.deal(claims, ClaimedDelivery::lane, slots));
    }

    @Override
    protected InFlightLimits.Lane laneOf(List<ClaimedDelivery> sequence) {
        return sequence.get(0).lane();
    }

    @Override
    protected void attempt(List<ClaimedDelivery> sequence, Runnable ended) {
        posting.enter();
        post(sequence.iterator(), System.nanoTime(), () -> {
            posting.leave();
            ended.run();
        });
    }

    private void post(Iterator<ClaimedDelivery> sequence, long claimed, Runnable ended) {
        sender.post(sequence.next(), attempt -> {
            finished.add(attempt);
            if (sequence.hasNext()
                    && DeliveriesPerSlot.goesOn(attempt, Duration.ofNanos(System.nanoTime() - claimed))
                    && !stopping) {
                post(sequence, claimed, ended);
            } else {
                sequence.forEachRemaining(leftOver::add);
                ended.run();
            }
        });
    }

    private static <T> List<T> drain(Queue<T> queue) {
        return Stream.generate(queue::poll).takeWhile(Objects::nonNull).toList();
    }
}
