package io.mailyard.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.database.Database;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.delivery.ListAttemptsRequest;
import io.mailyard.proto.delivery.LoggedAttempt;
import io.mailyard.wire.WebhookStyles;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;

/** Reads the log by attempts, across webhooks. */
@Singleton
record AttemptLog(Database database) {
    record Entry(UUID deliveryId, LoggedAttempt attempt) {}

    Uni<List<Entry>> list(ListAttemptsRequest request) {
        Sql which = Sql.of("true");
        if (!request.getWebhookId().isEmpty()) {
            which.add("and w.id = ?", Ids.orNotFound(request.getWebhookId(), "webhook"));
        }
        if (!request.getEventType().isEmpty()) {
            which.add("and event_type = ?", request.getEventType());
        }
        if (request.hasSucceeded()) {
            which.add("and (status between 200 and 299) = ?", request.getSucceeded());
        }
        return read(request.getCaller(), request.getFormat(), which, request.getLimit(), request.getOffset());
    }

    Uni<Entry> find(Caller caller, String format, String id) {
        return read(caller, format, Sql.of("a.id = ?", Ids.orNotFound(id, "delivery")), 1, 0)
                .map(found -> found.stream().findFirst().orElseThrow(() -> Ids.unknown("delivery")));
    }

    // The page is chosen first, so that only its bodies are read.
    private Uni<List<Entry>> read(Caller caller, String format, Sql which, int limit, int offset) {
        UUID workspace = Ids.orNull(caller.getWorkspaceId());
        UUID mailbox = Ids.orNull(caller.getMailboxId());
        return Sql.of("select page.*, webhook_id, event_id, event_type, body from (select a.* from delivery.webhooks w")
                .add("join delivery.deliveries d on webhook_id = w.id join delivery.attempts a on delivery_id = d.id")
                .add(
                        "where account_id = ? and style = ? and a.id is not null",
                        Callers.account(caller),
                        WebhookStyles.stored(format))
                .add(
                        "and (?::uuid is null or workspace_id = ?) and (?::uuid is null or mailbox_id = ?)",
                        workspace,
                        workspace,
                        mailbox,
                        mailbox)
                .add("and ? order by ended_at desc, a.id limit ? offset ?) page", which, limit, offset)
                .add("join delivery.deliveries on deliveries.id = delivery_id order by ended_at desc, page.id")
                .list(
                        database,
                        row -> new Entry(
                                row.getUUID("delivery_id"),
                                LoggedAttempt.newBuilder()
                                        .setId(row.getUUID("id").toString())
                                        .setWebhookId(row.getUUID("webhook_id").toString())
                                        .setEventId(row.getString("event_id"))
                                        .setEventType(row.getString("event_type"))
                                        .setUrl(row.getString("url"))
                                        .setBody(new String(Rows.unpacked(row, "body"), UTF_8))
                                        .setOutcome(WebhookQueue.attemptOf(row))
                                        .setReplay(row.getBoolean("replay"))
                                        .build()));
    }
}
