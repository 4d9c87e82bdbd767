package io.mailyard.platform.kafka;

import io.mailyard.platform.health.Stop;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Lets the batches in hand finish at a stop, while their database is still there. */
@Singleton
final class BatchWorkers {
    static final Set<BatchWorker> OPEN = ConcurrentHashMap.newKeySet();

    void onStop(@Observes Stop.Peers stop) {
        OPEN.forEach(worker -> stop.waitFor(worker::finish));
    }
}
