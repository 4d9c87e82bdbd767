package io.mailyard.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Timestamp;
import io.mailyard.async.Unis;
import io.mailyard.database.BulkInsert;
import io.mailyard.database.ColumnCompression;
import io.mailyard.database.Database;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.delivery.AttemptInfo;
import io.mailyard.proto.delivery.DeliveryInfo;
import io.mailyard.proto.delivery.GetDeliveryResponse;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import jakarta.inject.Singleton;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Queues deliveries, and keeps their log. */
@Singleton
record WebhookQueue(Database database, WebhookDispatcher dispatcher) {
    private static final BulkInsert<NewDelivery> INSERT = BulkInsert.<NewDelivery>into("delivery.deliveries")
            .uuid("id", NewDelivery::id)
            .uuid("webhook_id", NewDelivery::webhookId)
            .text("event_id", NewDelivery::eventId)
            .text("event_type", NewDelivery::eventType)
            .text("traceparent", NewDelivery::traceparent)
            .text("address", NewDelivery::address)
            .text("subject", delivery -> delivery.subject().replace('\0', ' '))
            .bytes("body", delivery -> ColumnCompression.pack(delivery.body().getBytes(UTF_8)));

    /** An event that a webhook already has is passed over. It fails if a webhook has been deleted meanwhile. */
    Uni<Void> queue(List<NewDelivery> deliveries) {
        return deliveries.isEmpty()
                ? Unis.done()
                : INSERT.run(database, deliveries, "on conflict do nothing").invoke(dispatcher::nudge);
    }

    /** Its next attempt gets that id. */
    Uni<DeliveryInfo> replay(Webhook webhook, UUID id, UUID attemptId) {
        return Sql.of(
                        "update delivery.deliveries set next_attempt_at = now(), failures = 0, delivered = false, replay_id = ?",
                        attemptId)
                .add("where id = ? and webhook_id = ?", id, webhook.id())
                .update(database)
                .invoke(dispatcher::nudge)
                .chain(() -> one(webhook, id));
    }

    Uni<DeliveryInfo> one(Webhook webhook, UUID id) {
        return list(webhook, Sql.of("id = ?", id), 1)
                .map(found -> found.stream().findFirst().orElseThrow(() -> Ids.unknown("delivery")));
    }

    Uni<List<DeliveryInfo>> list(Webhook webhook, Sql condition, int limit) {
        return Sql.of(
                        "select * from (select id, event_id, event_type, address, subject, delivered, attempts, next_attempt_at, created_at from delivery.deliveries")
                .add("where webhook_id = ? and ? order by id desc limit ?) d", webhook.id(), condition, limit)
                .add("left join (select delivery_id, ended_at, status, duration_ms, text from delivery.attempts) a")
                .add("on delivery_id = id order by id desc, ended_at")
                .list(database, row -> row)
                .map(rows -> {
                    Map<UUID, DeliveryInfo.Builder> deliveries = new LinkedHashMap<>();
                    rows.forEach(
                            row -> addAttempt(deliveries.computeIfAbsent(row.getUUID("id"), id -> describe(row)), row));
                    return deliveries.values().stream()
                            .map(DeliveryInfo.Builder::build)
                            .toList();
                });
    }

    Uni<GetDeliveryResponse> withBody(Webhook webhook, UUID id) {
        return one(webhook, id)
                .chain(delivery -> Sql.of("select body from delivery.deliveries where id = ?", id)
                        .first(database, row -> new String(Rows.unpacked(row, "body"), UTF_8))
                        .map(body -> GetDeliveryResponse.newBuilder()
                                .setDelivery(delivery)
                                .setBody(body.orElseThrow(() -> Ids.unknown("delivery")))
                                .build()));
    }

    private static DeliveryInfo.Builder describe(Row row) {
        OffsetDateTime next = row.getOffsetDateTime("next_attempt_at");
        DeliveryInfo.Builder info = DeliveryInfo.newBuilder()
                .setId(row.getUUID("id").toString())
                .setEventId(row.getString("event_id"))
                .setEventType(row.getString("event_type"))
                .setAttempts(row.getInteger("attempts"))
                .setAddress(row.getString("address"))
                .setSubject(row.getString("subject"))
                .setCreatedAt(timeOf(row, "created_at"));
        return next != null
                ? info.setStatus("pending").setNextAttemptAt(timeOf(row, "next_attempt_at"))
                : info.setStatus(row.getBoolean("delivered") ? "delivered" : "failed");
    }

    private static void addAttempt(DeliveryInfo.Builder delivery, Row row) {
        if (row.getValue("ended_at") != null) {
            delivery.addLog(attemptOf(row));
        }
    }

    static AttemptInfo attemptOf(Row row) {
        return AttemptInfo.newBuilder()
                .setTime(timeOf(row, "ended_at"))
                .setStatus(row.getInteger("status"))
                .setDurationMs(row.getInteger("duration_ms"))
                .setText(row.getString("text"))
                .build();
    }

    private static Timestamp timeOf(Row row, String column) {
        return Times.toProto(row.getOffsetDateTime(column).toInstant());
    }
}
