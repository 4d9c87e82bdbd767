package io.mailyard.mailbox.store;

import io.mailyard.async.Unis;
import io.mailyard.database.BulkInsert;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** Gives emails their threads. The transaction must hold their {@link InboxLocks}. */
public final class Threading {
    /**
     * Where an email goes.
     *
     * @param repeated an earlier email has its first key, which is that of its own Message-ID if it has one
     */
    public record Place(UUID thread, List<UUID> keys, boolean repeated) {}

    private record Key(UUID key, UUID emailId) {}

    private static final BulkInsert<Key> INSERT =
            BulkInsert.<Key>into("mailbox.thread_keys").uuid("key", Key::key).uuid("email_id", Key::emailId);

    private Threading() {}

    /** Gives the place of each, in order. The caller must store it in the email's row. */
    public static Uni<List<Place>> place(Transaction transaction, List<ThreadMember> emails) {
        List<Key> keys = emails.stream()
                .flatMap(email -> email.keys().stream().map(key -> new Key(key, email.emailId())))
                .toList();
        return threadsOf(transaction, keys).chain(known -> {
            ThreadGrouping grouping = new ThreadGrouping(known, emails);
            List<UUID> repeatable = emails.stream()
                    .flatMap(email -> email.firstKey().stream())
                    .filter(known::containsKey)
                    .toList();
            // They share a round trip, and run in this order.
            return Uni.combine()
                    .all()
                    .unis(
                            firstKeysAmong(transaction, repeatable),
                            INSERT.run(transaction, keys, "on conflict do nothing"),
                            merge(transaction, grouping.merges()))
                    .with((taken, inserted, merged) -> places(emails, grouping.threads(), taken));
        });
    }

    /** The thread that the email would join if it were stored now. */
    public static Uni<UUID> foresee(SqlExecutor database, ThreadMember email) {
        return threadsOf(
                        database,
                        email.keys().stream()
                                .map(key -> new Key(key, email.emailId()))
                                .toList())
                .map(known ->
                        new ThreadGrouping(known, List.of(email)).threads().get(0));
    }

    /** Those of the emails whose first key is that of a mail which their inbox has sent. */
    public static Uni<Set<UUID>> answeringSent(SqlExecutor database, List<ThreadMember> emails) {
        List<Key> keys = emails.stream()
                .flatMap(email -> email.firstKey().map(key -> new Key(key, email.emailId())).stream())
                .toList();
        return keys.isEmpty()
                ? Uni.createFrom().item(Set.of())
                : Sql.of("""
                        select answer from unnest(?::uuid[], ?::uuid[]) as given (wanted, answer), lateral (
                            select from mailbox.thread_keys join mailbox.emails on id = email_id
                            where key = wanted and thread_keys[1] = wanted and outgoing limit 1) one""", Sql.uuids(keys, Key::key), Sql.uuids(keys, Key::emailId))
                        .list(database, row -> row.getUUID(0))
                        .map(Set::copyOf);
    }

    private static List<Place> places(List<ThreadMember> emails, List<UUID> threads, List<UUID> storedFirstKeys) {
        Set<UUID> taken = new HashSet<>(storedFirstKeys);
        List<Place> places = new ArrayList<>();
        for (ThreadMember email : emails) {
            Optional<UUID> key = email.firstKey();
            places.add(new Place(threads.get(places.size()), email.keys(), key.isPresent() && !taken.add(key.get())));
        }
        return places;
    }

    private static Uni<List<UUID>> firstKeysAmong(Transaction transaction, List<UUID> keys) {
        return keys.isEmpty()
                ? Uni.createFrom().item(List.of())
                : Sql.of("""
                        select wanted from unnest(?::uuid[]) as wanted, lateral (
                            select from mailbox.thread_keys join mailbox.emails on id = email_id
                            where key = wanted and thread_keys[1] = wanted and ? limit 1) one""", keys.stream().distinct().toArray(UUID[]::new), Sql.of(Selection.LIVE))
                        .list(transaction, row -> row.getUUID(0));
    }

    // All emails with a key are in one thread, so one of them is enough, however long the thread is.
    private static Uni<Map<UUID, UUID>> threadsOf(SqlExecutor database, List<Key> keys) {
        if (keys.isEmpty()) {
            return Uni.createFrom().item(Map.of());
        }
        Object distinct = keys.stream().map(Key::key).distinct().toArray(UUID[]::new);
        return Sql.of("""
                        select wanted, thread_id from unnest(?::uuid[]) as wanted, lateral (
                            select thread_id from mailbox.thread_keys join mailbox.emails on id = email_id
                            where key = wanted order by email_id desc limit 1) one""", distinct)
                .list(database, row -> Map.entry(row.getUUID(0), row.getUUID(1)))
                .map(found -> found.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    private static Uni<Void> merge(Transaction transaction, Map<UUID, UUID> merges) {
        return merges.isEmpty()
                ? Unis.done()
                : Sql.of("update mailbox.emails set thread_id = merged.older")
                        .add(
                                "from unnest(?::uuid[], ?::uuid[]) as merged (younger, older)",
                                merges.keySet().toArray(UUID[]::new),
                                merges.values().toArray(UUID[]::new))
                        .add("where thread_id = merged.younger")
                        .update(transaction)
                        .replaceWithVoid();
    }
}
