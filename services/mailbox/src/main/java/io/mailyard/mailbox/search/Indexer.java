package io.mailyard.mailbox.search;

import io.mailyard.platform.NudgedLoop;
import io.mailyard.platform.health.Stop;
import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Works the search queue off in the background. Indexing a mail costs more than storing it, so while mail is being
 * stored the indexer takes a twentieth of the time, and catches up afterwards.
 */
@Singleton
public final class Indexer {
    private static final int PAUSE_PER_WORK = 19;
    private static final long IDLE_MILLIS = 1_000;

    /** For so long, the waiters and webhooks of mail that was stored may still be at work. */
    private static final Duration AFTERMATH = Duration.ofSeconds(2);

    private final NudgedLoop loop = new NudgedLoop("search-indexer", this::turn);
    private final SearchIndex index;
    private volatile long lastStored = System.nanoTime() - AFTERMATH.toNanos();

    Indexer(SearchIndex index) {
        this.index = index;
    }

    /** Mail is being stored. */
    public void giveWay() {
        lastStored = System.nanoTime();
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
            long pause = start - lastStored < AFTERMATH.toNanos()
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
