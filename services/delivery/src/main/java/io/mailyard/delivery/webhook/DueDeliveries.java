package io.mailyard.delivery.webhook;

import com.google.protobuf.ByteString;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.delivery.retry.Lanes;
import io.mailyard.proto.delivery.WebhookStyle;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Finds and claims what is due. Any number of replicas may do so at once. */
@Singleton
final class DueDeliveries {
    /** A webhook with deliveries to come, and how long until the first. */
    record Waiting(Lanes.Lane lane, long dueInMillis) {}

    private final Pool database;
    private final double leaseSeconds;

    DueDeliveries(Pool database, WebhookSettings settings) {
        this.database = database;
        this.leaseSeconds = settings.timeout().plusSeconds(5).toMillis() / 1000.0;
    }

    /** Working ones first, then the longest overdue. It hops from webhook to webhook in the index, so a dead one's backlog costs nothing. */
    Uni<List<Waiting>> waiting() {
        return Sql.of("""
                        with recursive first as (
                            (select webhook_id, next_attempt_at from delivery.deliveries where next_attempt_at is not null
                             order by webhook_id, next_attempt_at limit 1)
                            union all
                            select next.* from first, lateral (
                                select webhook_id, next_attempt_at from delivery.deliveries
                                where next_attempt_at is not null and webhook_id > first.webhook_id
                                order by webhook_id, next_attempt_at limit 1) next)
                        select webhook_id, account_id, ceil(extract(epoch from next_attempt_at - now()) * 1000)::bigint
                        from first join delivery.webhooks on id = webhook_id where disabled_reason = ''
                        order by failing_since is not null, next_attempt_at""")
                .list(database, row -> new Waiting(new Lanes.Lane(row.getUUID(0), row.getUUID(1)), row.getLong(2)));
    }

    Uni<List<Claim>> claim(Map<Lanes.Lane, Integer> places) {
        return Sql.of(
                        """
                        update delivery.deliveries d set next_attempt_at = now() + make_interval(secs => ?)
                        from delivery.webhooks w left join delivery.signing_keys k on k.account_id = w.account_id and w.secret is null
                        where w.id = d.webhook_id and d.id = any(array(
                            select due.id from unnest(?::uuid[], ?::integer[]) as lane (webhook, places), lateral (
                                select id from delivery.deliveries where webhook_id = webhook and next_attempt_at <= now()
                                order by next_attempt_at limit places for update skip locked) due))
                        returning d.id, webhook_id, w.account_id, url, style, event_id, body, failures, next_attempt_at,
                            array_remove(array[coalesce(w.secret, k.secret),
                                case when coalesce(k.rotated_at, w.rotated_at) > now() - interval '24 hours'
                                     then coalesce(w.previous_secret, k.previous_secret) end], null) as secrets""",
                        leaseSeconds,
                        places.keySet().stream().map(Lanes.Lane::endpoint).toArray(UUID[]::new),
                        places.values().toArray(Integer[]::new))
                .list(
                        database,
                        row -> new Claim(
                                row.getUUID("id"),
                                new Lanes.Lane(row.getUUID("webhook_id"), row.getUUID("account_id")),
                                row.getString("url"),
                                WebhookStyle.valueOf(row.getString("style")),
                                List.of(row.getArrayOfStrings("secrets")),
                                row.getString("event_id"),
                                ByteString.copyFrom(Rows.bytes(row, "body")),
                                row.getInteger("failures"),
                                row.getOffsetDateTime("next_attempt_at")));
    }
}
