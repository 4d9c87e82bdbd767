package io.mailyard.gateway.wait;

import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The waiters of this replica, by the address that they wait on. */
@Singleton
public final class Watches {
    private final Map<String, Set<Watch>> byKey = new ConcurrentHashMap<>();
    private final Vertx vertx;

    Watches(Vertx vertx) {
        this.vertx = vertx;
    }

    Watch open(String key) {
        Watch watch = new Watch(vertx.getOrCreateContext(), closed -> remove(key, closed));
        byKey.compute(key, (ignored, present) -> {
            Set<Watch> watches = present == null ? ConcurrentHashMap.newKeySet(1) : present;
            watches.add(watch);
            return watches;
        });
        return watch;
    }

    void wake(String key) {
        byKey.getOrDefault(key, Set.of()).forEach(Watch::wake);
    }

    void wakeAll() {
        byKey.keySet().forEach(this::wake);
    }

    private void remove(String key, Watch watch) {
        byKey.computeIfPresent(key, (ignored, watches) -> {
            watches.remove(watch);
            return watches.isEmpty() ? null : watches;
        });
    }
}
