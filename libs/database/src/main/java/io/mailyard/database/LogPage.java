package io.mailyard.database;

import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.common.LogPosition;
import io.mailyard.proto.common.LogRange;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/**
 * One page of a log, newest first. Its table has the columns {@code at}, in microseconds since the epoch, and {@code id}.
 *
 * @param nextBefore empty on the last page
 */
public record LogPage<T>(List<T> entries, Optional<LogPosition> nextBefore) {
    /** The end of a query, to follow its conditions. It asks for one row more, which tells whether a page follows. */
    public static Sql within(LogRange range) {
        Sql bounds = Sql.of("and at >= ?", range.getSince());
        if (range.hasBefore()) {
            LogPosition before = range.getBefore();
            UUID id = Ids.parse(before.getId()).orElse(new UUID(0, 0));
            bounds.add("and at <= ? and (at, id) < (?, ?)", before.getAt(), before.getAt(), id);
        }
        return bounds.add("order by at desc, id desc limit ?", range.getLimit() + 1);
    }

    /** The range, less what is older than the log keeps. So that is gone at once, and not when the sweep comes by. */
    public static LogRange keptFor(Duration keep, LogRange range) {
        long oldest = Times.toPosition(Instant.now().minus(keep));
        return range.toBuilder().setSince(Math.max(range.getSince(), oldest)).build();
    }

    /** The query must end {@link #within} the range. */
    public static <T> Uni<LogPage<T>> read(SqlExecutor database, Sql query, LogRange range, Function<Row, T> reader) {
        int limit = range.getLimit();
        return query.list(database, row -> row)
                .map(rows -> new LogPage<>(
                        rows.stream().limit(limit).map(reader).toList(),
                        rows.size() > limit ? Optional.of(positionOf(rows.get(limit - 1))) : Optional.empty()));
    }

    private static LogPosition positionOf(Row row) {
        return LogPosition.newBuilder()
                .setAt(row.getLong("at"))
                .setId(row.getUUID("id").toString())
                .build();
    }
}
