package io.mailyard.mailbox.store;

import com.google.common.collect.Lists;
import io.mailyard.async.Batcher;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds single emails by their ids. A lone look-up is one query at once. Those that come while it runs share the next,
 * which costs PostgreSQL and this process a fraction of a query each.
 */
@Singleton
public final class EmailLookups {
    /** More are found side by side, so that a busy server uses several of PostgreSQL's cores. */
    static final int IN_ONE_QUERY = 32;

    /** Nobody waits for a query that has run for longer. Its connection may be the only one in trouble. */
    private static final Duration SLOW = Duration.ofMillis(100);

    /**
     * What is known of an id.
     *
     * @param live empty for an email that has expired or was deleted
     * @param expiredAt null unless it has expired
     */
    public record Found<T>(
            Owner owner, Optional<T> live, @Nullable Instant expiredAt) {}

    private final Map<EmailColumns<?>, SharedQuery> byColumns = new ConcurrentHashMap<>();
    private final SqlExecutor database;

    @Inject
    public EmailLookups(Database database) {
        this((SqlExecutor) database);
    }

    EmailLookups(SqlExecutor database) {
        this.database = database;
    }

    /** Empty when not even a tombstone is left. */
    public <T> Uni<Optional<Found<T>>> find(UUID id, EmailColumns<T> columns) {
        return byColumns
                .computeIfAbsent(columns, SharedQuery::new)
                .rowOf(id)
                // Read only here, so that a row which cannot be read fails no other look-up.
                .chain(row -> row.isPresent()
                        ? Uni.createFrom().item(Optional.of(liveOrExpired(row.get(), columns)))
                        : tombstoneOf(id));
    }

    private final class SharedQuery {
        private final EmailColumns<?> columns;
        private final Batcher<UUID, Optional<Row>> batcher = new Batcher<>(Runnable::run, this::run);
        private volatile OptionalLong runningSince = OptionalLong.empty();

        SharedQuery(EmailColumns<?> columns) {
            this.columns = columns;
        }

        Uni<Optional<Row>> rowOf(UUID id) {
            long now = System.nanoTime();
            return now - runningSince.orElse(now) > SLOW.toNanos()
                    ? rowsOf(List.of(id), columns).map(rows -> rows.stream().findFirst())
                    : batcher.submit(id);
        }

        private Uni<List<Optional<Row>>> run(List<UUID> ids) {
            runningSince = OptionalLong.of(System.nanoTime());
            return rowOfEach(ids, columns).eventually(() -> {
                runningSince = OptionalLong.empty();
            });
        }
    }

    private Uni<List<Optional<Row>>> rowOfEach(List<UUID> ids, EmailColumns<?> columns) {
        Map<UUID, Row> found = new ConcurrentHashMap<>();
        return Unis.all(Lists.partition(List.copyOf(new HashSet<>(ids)), IN_ONE_QUERY).stream()
                        .map(some -> rowsOf(some, columns)
                                .invoke(rows -> rows.forEach(row -> found.put(row.getUUID("wanted"), row))))
                        .toList())
                .map(done -> ids.stream()
                        .map(id -> Optional.ofNullable(found.get(id)))
                        .toList());
    }

    private Uni<List<Row>> rowsOf(List<UUID> ids, EmailColumns<?> columns) {
        // PostgreSQL would plan the second form anew for each short array.
        Sql which = ids.size() == 1 ? Sql.of("id = ?", ids.get(0)) : Sql.of("id = any(?)", Sql.uuids(ids));
        return Sql.of("select " + columns.namesWithExpiry() + ", " + Owner.COLUMNS)
                .add(", id as wanted, now() from mailbox.emails where ?", which)
                .list(database, row -> row);
    }

    private <T> Uni<Optional<Found<T>>> tombstoneOf(UUID id) {
        return Sql.of("select expired_at, " + Owner.COLUMNS + " from mailbox.tombstones where id = ?", id)
                .first(
                        database,
                        row -> new Found<T>(Owner.of(row), Optional.empty(), Rows.timeOrNull(row, "expired_at")));
    }

    private static <T> Found<T> liveOrExpired(Row row, EmailColumns<T> columns) {
        Instant expiry = Rows.timeOrNull(row, "expires_at");
        return expiry == null || expiry.isAfter(row.getOffsetDateTime("now").toInstant())
                ? new Found<>(Owner.of(row), Optional.of(columns.reader.apply(row)), null)
                : new Found<>(Owner.of(row), Optional.empty(), expiry);
    }
}
