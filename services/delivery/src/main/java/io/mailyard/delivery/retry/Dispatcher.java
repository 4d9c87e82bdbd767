package io.mailyard.delivery.retry;

import io.mailyard.platform.NudgedLoop;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** One thread that starts the attempts that are due. New work wakes it, so a first attempt leaves at once. */
public final class Dispatcher<C> {
    /** Only for work that another replica queued and did not get to. */
    private static final long LONGEST_SLEEP_MILLIS = 1_000;

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** A queue in PostgreSQL, and how to attempt what is claimed from it. Only the dispatcher's thread calls it. */
    public interface Work<C> {
        /** Writes down what has become of earlier claims. It comes before each look at the queue. */
        Uni<Void> settle();

        /** Lanes that come first are served first. */
        Uni<List<Waiting>> waiting();

        /** Leases at most so many due items of each lane. */
        Uni<List<C>> claim(Map<Lanes.Lane, Integer> places);

        Lanes.Lane laneOf(C claim);

        /** Must not block, and must run {@code ended} exactly once. */
        void attempt(C claim, Runnable ended);
    }

    private final Queue<Lanes.Lane> ended = new ConcurrentLinkedQueue<>();
    private final Lanes lanes = new Lanes();
    private final String name;
    private final Work<C> work;
    private final NudgedLoop loop;

    public Dispatcher(String name, Work<C> work) {
        this.name = name;
        this.work = work;
        this.loop = new NudgedLoop(name + "-dispatcher", this::turn);
    }

    public void start() {
        loop.start();
    }

    public void nudge() {
        loop.nudge();
    }

    /** Starts no more attempts. */
    public void stop() throws InterruptedException {
        loop.finish();
    }

    /** Gives how long it may sleep. Whatever a failure drops, its lease brings back. */
    private long turn() {
        try {
            Stream.generate(ended::poll).takeWhile(Objects::nonNull).forEach(lane -> lanes.giveBack(lane, 1));
            work.settle().await().atMost(PATIENCE);
            List<Waiting> waiting = work.waiting().await().atMost(PATIENCE);
            attempt(waiting.stream()
                    .filter(first -> first.dueInMillis() <= 0)
                    .map(Waiting::lane)
                    .toList());
            return waiting.stream()
                    .mapToLong(Waiting::dueInMillis)
                    .filter(millis -> millis > 0)
                    .reduce(LONGEST_SLEEP_MILLIS, Math::min);
        } catch (RuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
                Log.warnf("The %s queue waits for the next try: %s", name, e);
            }
            return LONGEST_SLEEP_MILLIS;
        }
    }

    private void attempt(List<Lanes.Lane> ready) {
        Map<Lanes.Lane, Integer> unused = new LinkedHashMap<>();
        ready.forEach(lane -> unused.put(lane, lanes.reserve(lane)));
        unused.values().removeIf(places -> places == 0);
        if (unused.isEmpty()) {
            return;
        }
        try {
            for (C claim : work.claim(unused).await().atMost(PATIENCE)) {
                Lanes.Lane lane = work.laneOf(claim);
                unused.merge(lane, -1, Integer::sum);
                work.attempt(claim, () -> {
                    ended.add(lane);
                    nudge();
                });
            }
        } finally {
            unused.forEach(lanes::giveBack);
        }
    }
}
