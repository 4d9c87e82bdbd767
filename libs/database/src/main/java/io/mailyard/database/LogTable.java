package io.mailyard.database;

import io.mailyard.async.Unis;
import io.mailyard.model.Times;
import java.time.Duration;
import java.time.Instant;

/**
 * Keeps the table of a log within its limits.
 *
 * @param capped the condition of the entries that anybody can cause. The table has a partial index with it
 */
public record LogTable(String name, String capped) {
    private static final int STEP = 5_000;

    /** Blocks until the entries that are too old are deleted, and the oldest capped ones beyond the most. */
    public void trim(SqlExecutor database, Duration keep, int mostCapped) {
        deleteAll(database, Sql.of("at < ?", Times.toPosition(Instant.now().minus(keep))));
        Sql firstOverCap = Sql.of("select at from " + name + " where " + capped)
                .add("order by at desc offset ? limit 1", mostCapped);
        Unis.await(firstOverCap.first(database, row -> row.getLong(0)))
                .ifPresent(at -> deleteAll(database, Sql.of("(" + capped + ") and at <= ?", at)));
    }

    private void deleteAll(SqlExecutor database, Sql condition) {
        Sql step = Sql.of("delete from " + name + " where ctid = any(array(select ctid from " + name)
                .add("where ? order by at limit " + STEP + " for update skip locked))", condition);
        int deleted;
        do {
            deleted = Unis.await(step.update(database));
        } while (deleted == STEP);
    }
}
