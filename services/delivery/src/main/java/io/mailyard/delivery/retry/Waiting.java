package io.mailyard.delivery.retry;

import io.vertx.mutiny.sqlclient.Row;

/** A lane with attempts to come, and how long until the first. */
public record Waiting(Lanes.Lane lane, long dueInMillis) {
    public static Waiting of(Row row) {
        return new Waiting(
                new Lanes.Lane(row.getUUID("lane"), row.getUUID("account_id")), row.getLong("due_in_millis"));
    }
}
