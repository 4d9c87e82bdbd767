package io.mailyard.delivery.webhook;

import com.google.protobuf.ByteString;
import io.mailyard.database.Database;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.delivery.format.WebhookFormats;
import io.mailyard.delivery.retry.DueRows;
import io.mailyard.delivery.retry.InFlightLimits;
import io.mailyard.delivery.retry.NextDue;
import io.mailyard.wire.WebhookStyles;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds and claims what is due. Any number of replicas may do so at once. */
@Singleton
final class DueDeliveries {
    private static final DueRows ROWS = new DueRows("delivery.deliveries", "webhook_id");

    private static final int SMALL_BYTES = 16 << 10;

    private final double leaseSeconds;
    private final Database database;
    private final WebhookFormats formats;

    DueDeliveries(Database database, WebhookFormats formats, WebhookSettings settings) {
        this.database = database;
        this.formats = formats;
        this.leaseSeconds = settings.timeout().plusSeconds(5).toMillis() / 1000.0;
    }

    /** Working ones first, then the longest overdue. */
    Uni<List<NextDue>> waiting() {
        return Sql.of("select lane, account_id, due_in_millis from (?) first", ROWS.firstOfEachLane())
                .add("join delivery.webhooks on webhooks.id = lane where disabled_reason = ''")
                .add("order by failing_since is not null, due_in_millis")
                .list(database, NextDue::of);
    }

    /** Leases a delivery for each slot, and small ones beyond that, up to so many in all. */
    Uni<List<ClaimedDelivery>> claim(Map<InFlightLimits.Lane, Integer> slots, Map<InFlightLimits.Lane, Integer> inAll) {
        Sql ids = Sql.of("array(select id from (select id, webhook_id, octet_length(body) as bytes,")
                .add("row_number() over (partition by webhook_id order by next_attempt_at) as rank")
                .add("from delivery.deliveries where id = any(?)) due", ROWS.lock(inAll))
                .add(
                        "join unnest(?::uuid[], ?::integer[]) as lane (endpoint, slots) on endpoint = webhook_id",
                        Sql.uuids(slots.keySet(), InFlightLimits.Lane::endpoint),
                        slots.values().toArray(Integer[]::new))
                .add("where rank <= slots or bytes <= ?)", SMALL_BYTES);
        return Sql.of("""
                        update delivery.deliveries d set next_attempt_at = now() + make_interval(secs => ?)
                        from delivery.webhooks w left join lateral (
                            select secret, previous_secret, rotated_at from delivery.signing_keys
                            where account_id = w.account_id and w.identity_id is null
                            union all select secret, previous_secret, rotated_at from delivery.identity_keys
                            where identity_id = w.identity_id) k on w.secret is null
                        where w.id = d.webhook_id and d.id = any(?)
                        returning d.id, webhook_id, w.account_id, url, login, headers, style, event_id, body, failures, next_attempt_at, traceparent,
                            array_remove(array[coalesce(w.secret, k.secret),
                                case when coalesce(k.rotated_at, w.rotated_at) > now() - interval '24 hours'
                                     then coalesce(w.previous_secret, k.previous_secret) end], null) as secrets""", leaseSeconds, ids)
                .list(
                        database,
                        row -> new ClaimedDelivery(
                                row.getUUID("id"),
                                new InFlightLimits.Lane(row.getUUID("webhook_id"), row.getUUID("account_id")),
                                row.getString("url"),
                                Optional.ofNullable(row.getString("login")),
                                Optional.ofNullable(row.getString("headers")),
                                formats.named(WebhookStyles.formatOf(row.getString("style"))),
                                Rows.texts(row, "secrets"),
                                row.getString("event_id"),
                                ByteString.copyFrom(Rows.bytes(row, "body")),
                                row.getInteger("failures"),
                                row.getOffsetDateTime("next_attempt_at"),
                                row.getString("traceparent")));
    }

    /** Makes claims that were not attempted due again, ahead of what has come since. */
    Uni<Integer> release(List<ClaimedDelivery> claims) {
        return Sql.of("update delivery.deliveries d set next_attempt_at = created_at")
                .add(
                        "from unnest(?::uuid[], ?::timestamptz[]) as claim (id, lease)",
                        Sql.uuids(claims, ClaimedDelivery::id),
                        claims.stream().map(ClaimedDelivery::lease).toArray(OffsetDateTime[]::new))
                .add("where d.id = claim.id and next_attempt_at = lease")
                .update(database);
    }
}
