package io.mailyard.delivery.retry;

import io.vertx.sqlclient.Row;

/** A lane with attempts to come, and how long until the first. */
public record NextDue(InFlightLimits.Lane lane, long dueInMillis) {
    public static NextDue of(Row row) {
        return new NextDue(
                new InFlightLimits.Lane(row.getUUID("lane"), row.getUUID("account_id")), row.getLong("due_in_millis"));
    }
}
