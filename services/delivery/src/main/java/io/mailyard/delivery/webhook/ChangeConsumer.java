package io.mailyard.delivery.webhook;

import io.mailyard.async.Unis;
import io.mailyard.database.Sql;
import io.mailyard.delivery.outbound.OutboundQueue;
import io.mailyard.kafka.ChangeHandler;
import io.mailyard.lifecycle.RetryingWorkers;
import io.mailyard.model.Callers;
import io.mailyard.proto.changes.Change;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Tells webhooks of verified domains and of drafts, and removes the webhooks of whatever is deleted, and a deleted account's unsent mail. */
@Singleton
public final class ChangeConsumer extends ChangeHandler {
    private final Webhooks webhooks;
    private final WebhookQueue deliveries;
    private final WebhookBodies bodies;
    private final OutboundQueue outbound;
    private final SharedKeys keys;

    ChangeConsumer(
            RetryingWorkers workers,
            Webhooks webhooks,
            WebhookQueue deliveries,
            WebhookBodies bodies,
            OutboundQueue outbound,
            SharedKeys keys) {
        super(workers.named("delivery-changes"));
        this.keys = keys;
        this.webhooks = webhooks;
        this.deliveries = deliveries;
        this.bodies = bodies;
        this.outbound = outbound;
    }

    @Incoming("delivery-changes")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        return handleAll(records);
    }

    @Override
    protected void handle(Change change) {
        UUID account = UUID.fromString(change.getAccountId());
        Uni<?> work =
                switch (change.getType()) {
                    case CHANGE_TYPE_DOMAIN_VERIFIED ->
                        webhooks.ofAccounts(List.of(change.getAccountId()))
                                .chain(all -> deliveries.queue(all.stream()
                                        .filter(webhook -> webhook.wants(change))
                                        .map(webhook -> bodies.domainVerified(webhook, change))
                                        .toList()));
                    case CHANGE_TYPE_DRAFT_CHANGED ->
                        webhooks.ofAccounts(List.of(change.getAccountId()))
                                .chain(all -> deliveries.queue(all.stream()
                                        .filter(webhook -> webhook.wantsDraft(change))
                                        .map(webhook -> bodies.aboutDraft(webhook, change))
                                        .toList()));
                    case CHANGE_TYPE_MAILBOX_DELETED -> deleteOf("mailbox_id", change);
                    case CHANGE_TYPE_WORKSPACE_DELETED -> deleteOf("workspace_id", change);
                    case CHANGE_TYPE_IDENTITY_DELETED ->
                        deleteOf("identity_id", change)
                                .call(() -> keys.deleteOfIdentity(UUID.fromString(change.getSubjectId())));
                    case CHANGE_TYPE_ACCOUNT_DELETED ->
                        webhooks.delete(Sql.of("account_id = ?", account), Callers.SERVER)
                                .call(() -> keys.deleteOfAccount(account))
                                .call(() -> outbound.dropAccount(account));
                    default -> Unis.done();
                };
        work.await().indefinitely();
    }

    private Uni<Void> deleteOf(String column, Change change) {
        return webhooks.delete(
                Sql.of(
                        "account_id = ? and " + column + " = ?",
                        UUID.fromString(change.getAccountId()),
                        UUID.fromString(change.getSubjectId())),
                Callers.SERVER);
    }
}
