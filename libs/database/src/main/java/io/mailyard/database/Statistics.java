package io.mailyard.database;

import io.mailyard.async.Unis;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.List;

/**
 * Keeps PostgreSQL's idea of a table's size from lagging far behind. Mail comes and goes in bursts, so autovacuum often
 * sees a table empty, and looks again only a minute later. A join that is planned for an empty table compares every row
 * with every other.
 */
public final class Statistics {
    private static final int LEAST_ROWS = 500;
    private static final int GROWN_BY = 5;

    private Statistics() {}

    /** Analyzes the tables that have several times the rows that the planner knows of, and gives their names. */
    public static Uni<List<String>> renewOutgrown(SqlExecutor database, Collection<String> schemas) {
        return Sql.of("select oid::regclass::text from pg_class where relkind = 'r'")
                .add("and relnamespace = any(?::text[]::regnamespace[])", Sql.texts(schemas))
                .add("and pg_stat_get_live_tuples(oid) > greatest(" + LEAST_ROWS + ", " + GROWN_BY + " * reltuples)")
                .list(database, row -> row.getString(0))
                .call(tables -> Unis.inTurn(
                        tables,
                        table -> Sql.of("analyze (skip_locked) " + table).update(database)));
    }
}
