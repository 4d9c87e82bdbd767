package io.mailyard.delivery.retry;

import io.mailyard.async.Unis;
import io.mailyard.lifecycle.BackgroundLoop;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/**
 * Starts the attempts that are due in a queue in PostgreSQL. New work nudges it, so a first attempt leaves at once.
 * Only its own thread calls the abstract methods.
 */
public abstract class Dispatcher<C> extends BackgroundLoop {
    /** Only for work that another replica queued and did not get to. */
    private static final Duration LONGEST_SLEEP = Duration.ofSeconds(1);

    private final Queue<InFlightLimits.Lane> ended = new ConcurrentLinkedQueue<>();
    private final InFlightLimits limits = new InFlightLimits();

    protected Dispatcher(String name) {
        super(name, Duration.ZERO, LONGEST_SLEEP);
    }

    /** Writes down what has become of earlier claims. It comes before each look at the queue. */
    protected abstract Uni<Void> settle();

    /** Lanes that come first are served first. */
    protected abstract Uni<List<NextDue>> waiting();

    /** Leases at most so many due items of each lane. */
    protected abstract Uni<List<C>> claim(Map<InFlightLimits.Lane, Integer> slots);

    protected abstract InFlightLimits.Lane laneOf(C claim);

    /** Must not block, and must run {@code ended} exactly once. */
    protected abstract void attempt(C claim, Runnable ended);

    /** Whatever a failure drops, its lease brings back. */
    @Override
    protected final Duration turn() {
        Stream.generate(ended::poll).takeWhile(Objects::nonNull).forEach(lane -> limits.giveBack(lane, 1));
        Unis.await(settle());
        List<NextDue> waiting = Unis.await(waiting());
        attemptIn(waiting.stream()
                .filter(first -> first.dueInMillis() <= 0)
                .map(NextDue::lane)
                .toList());
        return Duration.ofMillis(waiting.stream()
                .mapToLong(NextDue::dueInMillis)
                .filter(millis -> millis > 0)
                .reduce(LONGEST_SLEEP.toMillis(), Math::min));
    }

    private void attemptIn(List<InFlightLimits.Lane> ready) {
        Map<InFlightLimits.Lane, Integer> unused = new LinkedHashMap<>();
        ready.forEach(lane -> unused.put(lane, limits.reserve(lane)));
        unused.values().removeIf(slots -> slots == 0);
        if (unused.isEmpty()) {
            return;
        }
        try {
            for (C claim : Unis.await(claim(unused))) {
                InFlightLimits.Lane lane = laneOf(claim);
                unused.merge(lane, -1, Integer::sum);
                attempt(claim, () -> {
                    ended.add(lane);
                    nudge();
                });
            }
        } finally {
            unused.forEach(limits::giveBack);
        }
    }
}
