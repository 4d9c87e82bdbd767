package io.mailyard.async;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Sets of values by key, for many threads. A key that has no values left takes no memory. */
public final class Subscribers<V> {
    private final Map<String, Set<V>> byKey = new ConcurrentHashMap<>();

    public void add(String key, V subscriber) {
        byKey.compute(key, (same, present) -> {
            Set<V> all = present == null ? ConcurrentHashMap.newKeySet(1) : present;
            all.add(subscriber);
            return all;
        });
    }

    public void remove(String key, V subscriber) {
        byKey.computeIfPresent(key, (same, all) -> {
            all.remove(subscriber);
            return all.isEmpty() ? null : all;
        });
    }

    public void forEach(String key, Consumer<V> action) {
        byKey.getOrDefault(key, Set.of()).forEach(action);
    }

    public void forAll(Consumer<V> action) {
        byKey.values().forEach(all -> all.forEach(action));
    }
}
