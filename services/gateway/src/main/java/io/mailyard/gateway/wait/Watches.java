package io.mailyard.gateway.wait;

import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The waiters of this replica, by what they wait on: an address, an account's mail, or news of their token. */
@Singleton
final class Watches {
    private final Map<String, Set<Watch>> byKey = new ConcurrentHashMap<>();

    static String mailOf(String addressOrAccount) {
        return "mail:" + addressOrAccount;
    }

    static String newsOf(String holder) {
        return "news:" + holder;
    }

    void add(String key, Watch watch) {
        byKey.compute(key, (ignored, present) -> {
            Set<Watch> watches = present == null ? ConcurrentHashMap.newKeySet(1) : present;
            watches.add(watch);
            return watches;
        });
    }

    void remove(String key, Watch watch) {
        byKey.computeIfPresent(key, (ignored, watches) -> {
            watches.remove(watch);
            return watches.isEmpty() ? null : watches;
        });
    }

    void wake(String key) {
        byKey.getOrDefault(key, Set.of()).forEach(Watch::wake);
    }

    void wakeAll() {
        byKey.keySet().forEach(this::wake);
    }
}
