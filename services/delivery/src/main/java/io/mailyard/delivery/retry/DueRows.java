package io.mailyard.delivery.retry;

import io.mailyard.database.Sql;
import java.util.Map;

/** The SQL that queues share. The table has {@code id}, and an index on its lane and {@code next_attempt_at}. */
public record DueRows(String table, String laneColumn) {
    /**
     * Selects {@code lane}, {@code id} and {@code due_in_millis}. It hops from lane to lane in the index, so a dead
     * receiver's backlog costs nothing.
     */
    public Sql firstOfEachLane() {
        return Sql.of("""
                with recursive first (lane, id, due) as (
                    (select %2$s, id, next_attempt_at from %1$s where next_attempt_at is not null
                     order by %2$s, next_attempt_at limit 1)
                    union all
                    select next.* from first, lateral (
                        select %2$s, id, next_attempt_at from %1$s
                        where next_attempt_at is not null and %2$s > first.lane
                        order by %2$s, next_attempt_at limit 1) next)
                select lane, id, ceil(extract(epoch from due - now()) * 1000)::bigint as due_in_millis from first""".formatted(table, laneColumn));
    }

    /** An array of the ids of at most so many due rows of each lane. Rows that another replica has locked are left. */
    public Sql lock(Map<InFlightLimits.Lane, Integer> slots) {
        return Sql.of(
                """
                array(select due.id from unnest(?::uuid[], ?::integer[]) as lane (endpoint, slots), lateral (
                    select id from %s where %s = endpoint and next_attempt_at <= now()
                    order by next_attempt_at limit slots for update skip locked) due)""".formatted(table, laneColumn),
                Sql.uuids(slots.keySet(), InFlightLimits.Lane::endpoint),
                slots.values().toArray(Integer[]::new));
    }
}
