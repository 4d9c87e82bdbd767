package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Function;

/** Which part of a list to read. It lies between two positions, and has neither. */
public record PageRange(long after, long before, boolean oldestFirst, int limit, int offset) {
    public static PageRange of(long after, boolean hasBefore, long before, boolean oldestFirst, int limit) {
        return new PageRange(after, hasBefore ? before : Long.MAX_VALUE, oldestFirst, limit, 0);
    }

    public PageRange skipping(int skipped) {
        return new PageRange(after, before, oldestFirst, limit, skipped);
    }

    /** Runs the query for one more than the limit, which tells whether there is another page. */
    public <T> Uni<Page<T>> page(Function<PageRange, Uni<List<T>>> query) {
        return query.apply(new PageRange(after, before, oldestFirst, limit + 1, offset))
                .map(found -> new Page<>(found.subList(0, Math.min(found.size(), limit)), found.size() > limit));
    }

    /** The end of a query, to follow its conditions. A bound that is not set would mislead a cached plan. */
    public Sql sql() {
        Sql lower = after > 0 ? Sql.of("and position > ?", after) : Sql.of("");
        Sql upper = before < Long.MAX_VALUE ? Sql.of("and position < ?", before) : Sql.of("");
        return Sql.of("? ? " + order() + " limit ? offset ?", lower, upper, limit, offset);
    }

    String order() {
        return oldestFirst ? "order by position" : "order by position desc";
    }
}
