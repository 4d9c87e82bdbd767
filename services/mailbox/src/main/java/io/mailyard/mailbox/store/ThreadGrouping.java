package io.mailyard.mailbox.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sorts a batch of emails into threads: the connected groups of emails that share a key. So the order of arrival does
 * not matter, and an email that links two threads merges them, under the id of the older.
 */
final class ThreadGrouping {
    private final Map<UUID, UUID> threadOfKey;
    private final Set<UUID> stored;
    private final Map<UUID, UUID> mergedInto = new HashMap<>();
    private final List<UUID> placed = new ArrayList<>();

    /** The map gives the thread of each key that a stored email has. */
    ThreadGrouping(Map<UUID, UUID> known, List<ThreadMember> batch) {
        this.threadOfKey = new HashMap<>(known);
        this.stored = Stream.concat(
                        known.values().stream(),
                        batch.stream().map(ThreadMember::answers).filter(Objects::nonNull))
                .collect(Collectors.toSet());
        batch.forEach(this::add);
    }

    /** The thread of each email of the batch, in order. */
    List<UUID> threads() {
        return placed.stream().map(this::current).toList();
    }

    /** Each stored thread that has become part of another, with that other. */
    Map<UUID, UUID> merges() {
        return stored.stream()
                .filter(mergedInto::containsKey)
                .collect(Collectors.toMap(Function.identity(), this::current));
    }

    private void add(ThreadMember email) {
        List<UUID> joined = Stream.concat(
                        email.keys().stream().map(threadOfKey::get), Stream.ofNullable(email.answers()))
                .filter(Objects::nonNull)
                .map(this::current)
                .distinct()
                // Ids begin with their time.
                .sorted()
                .toList();
        UUID thread = joined.isEmpty() ? email.emailId() : joined.get(0);
        joined.stream().skip(1).forEach(younger -> mergedInto.put(younger, thread));
        email.keys().forEach(key -> threadOfKey.put(key, thread));
        placed.add(thread);
    }

    private UUID current(UUID thread) {
        UUID current = thread;
        for (UUID next = mergedInto.get(current); next != null; next = mergedInto.get(current)) {
            current = next;
        }
        return current;
    }
}
