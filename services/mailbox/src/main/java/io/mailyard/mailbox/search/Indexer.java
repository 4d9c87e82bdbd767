package io.mailyard.mailbox.search;

import io.mailyard.platform.NudgedLoop;
import io.mailyard.platform.health.Stop;
import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Works the search queue off in the background. Indexing a mail costs more than storing it, so while mail is being
 * stored the indexer takes a twentieth of the time, and catches up afterwards.
 */
@Singleton
public final class Indexer {
    private static final int PAUSE_PER_WORK = 19;
    private static final long IDLE_MILLIS = 1_000;

    private final NudgedLoop loop = new NudgedLoop("search-indexer", this::turn);
    private final AtomicBoolean storing = new AtomicBoolean();
    private final SearchIndex index;

    Indexer(SearchIndex index) {
        this.index = index;
    }

    /** Mail is being stored. */
    public void giveWay() {
        storing.set(true);
    }

    void onStart(@Observes StartupEvent event) {
        loop.start();
    }

    void onStop(@Observes Stop.Work stop) {
        stop.waitFor(loop::finish);
    }

    private long turn() {
        long start = System.nanoTime();
        try {
            int indexed = index.addQueued().await().atMost(Duration.ofSeconds(30));
            long pause = storing.getAndSet(false)
                    ? TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) * PAUSE_PER_WORK
                    : 0;
            return indexed < SearchIndex.STEP ? Math.max(IDLE_MILLIS, pause) : pause;
        } catch (RuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
                Log.warnf("Indexing for search waits for the next try: %s", e);
            }
            return 5 * IDLE_MILLIS;
        }
    }
}
