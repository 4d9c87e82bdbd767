package io.mailyard.delivery.webhook;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.delivery.format.WebhookFormat;
import io.mailyard.delivery.format.WebhookFormats;
import io.mailyard.delivery.outbound.DeliveryOutbox;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.delivery.CreateWebhookRequest;
import io.mailyard.proto.delivery.CreateWebhookResponse;
import io.mailyard.proto.delivery.Focus;
import io.mailyard.proto.delivery.UpdateWebhookRequest;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.routing.Recipients;
import io.mailyard.wire.WebhookStyles;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The table of webhooks. Each change commits with its entry for the audit log. */
@Singleton
record Webhooks(
        Database database, WebhookFormats formats, Signatures signatures, SharedKeys keys, DeliveryOutbox outbox) {

    private static final String REPLACE_THE_MAILBOXS =
            "on conflict (mailbox_id) where style = '%s' do update set url = excluded.url, login = excluded.login, disabled_reason = '', failing_since = null";
    private static final String KEEP_THE_EARLIER =
            "on conflict (account_id, workspace_id, client_id) where client_id is not null do update set client_id = excluded.client_id";

    /** As its owner sees it. */
    WebhookInfo describe(Webhook webhook) {
        return webhook.format().showsSecret()
                ? webhook.info().toBuilder().setSecret(secretOf(webhook)).build()
                : webhook.info();
    }

    /** Oldest first. */
    Uni<List<Webhook>> ofAccounts(Collection<String> accounts) {
        return Sql.of(
                        "select * from delivery.webhooks where account_id = any(?) order by created_at, id",
                        Sql.uuids(accounts, UUID::fromString))
                .list(database, row -> Webhook.of(row, formats));
    }

    /** Refuses one outside the caller's scope as it does an unknown one. */
    Uni<Webhook> reachable(Caller caller, String id) {
        return Sql.of("select * from delivery.webhooks where id = ?", Ids.orNotFound(id, "webhook"))
                .first(database, row -> Webhook.of(row, formats))
                .map(found ->
                        found.filter(webhook -> webhook.isReachedBy(caller)).orElseThrow(() -> Ids.unknown("webhook")));
    }

    /** The account's webhooks, less the one that this request would find again or replace. */
    Uni<Long> countBeside(CreateWebhookRequest request, WebhookFormat format, Recipient scope) {
        Sql same = format.isOnePerMailbox()
                ? Sql.of(
                        "style = ? and mailbox_id = ?",
                        WebhookStyles.stored(format.name()),
                        Ids.orNull(scope.getMailboxId()))
                : Sql.of(
                        "client_id = ? and workspace_id is not distinct from ?",
                        Inputs.label("client_id", request.getClientId()),
                        Ids.orNull(scope.getWorkspaceId()));
        return Sql.of(
                        "select count(*) from delivery.webhooks where account_id = ? and (?) is not true",
                        UUID.fromString(scope.getAccountId()),
                        same)
                .single(database, row -> row.getLong(0));
    }

    Uni<CreateWebhookResponse> create(
            CreateWebhookRequest request, WebhookFormat format, Recipient scope, String[] events, Focus focus) {
        UUID id = Ids.next();
        CreateWebhookResponse.Builder answer = CreateWebhookResponse.newBuilder();
        return database.transaction(transaction -> (format.accountKeyRoute().isPresent()
                                ? keys.ensure(
                                        transaction, UUID.fromString(scope.getAccountId()), request.getIdentityId())
                                : Uni.createFrom().item(""))
                        .invoke(answer::setNewSigningKey)
                        .chain(() -> insert(transaction, id, request, format, scope, events, focus))
                        .invoke(stored -> {
                            if (!stored.info().getMailboxId().equals(scope.getMailboxId())) {
                                throw new Refusal(
                                        Reason.REASON_IDEMPOTENCY_CONFLICT,
                                        "This client_id belongs to a webhook for other mail.");
                            }
                        })
                        .chain(stored -> stored.id().equals(id) && request.getHeadersCount() > 0
                                ? changeHeaders(transaction, stored, request.getHeadersMap(), List.of())
                                : Uni.createFrom().item(stored))
                        .call(stored -> stored.id().equals(id) || format.isOnePerMailbox()
                                ? outbox.audit(
                                        transaction,
                                        stored.event(
                                                stored.id().equals(id)
                                                        ? AuditAction.WEBHOOK_CREATED
                                                        : AuditAction.WEBHOOK_UPDATED,
                                                request.getCaller()))
                                : Unis.done()))
                .map(made -> answer.setWebhook(describe(made))
                        .setSecret(secretOf(made))
                        .build());
    }

    /** Gives the earlier webhook where the request finds one again, or replaces it. */
    private Uni<Webhook> insert(
            Transaction transaction,
            UUID id,
            CreateWebhookRequest request,
            WebhookFormat format,
            Recipient scope,
            String[] events,
            Focus focus) {
        UUID account = UUID.fromString(scope.getAccountId());
        Signatures.NewSecret secret = signatures.newSecret();
        String style = WebhookStyles.stored(format.name());
        WebhookUrl url = WebhookUrl.of(request.getUrl());
        boolean accountKey = format.accountKeyRoute().isPresent();
        return Sql.of(
                        "insert into delivery.webhooks (id, account_id, workspace_id, mailbox_id, address, style, url, login, origin, events, secret,")
                .add("focus_addresses, focus_workspaces, identity_id, client_id)")
                .add(
                        "values (?, ?, ?, ?, ?,",
                        id,
                        account,
                        Ids.orNull(scope.getWorkspaceId()),
                        Ids.orNull(scope.getMailboxId()),
                        Recipients.tagged(scope))
                .add(
                        "?, ?, ?, ?, ?, ?,",
                        style,
                        url.shown(),
                        sealedLoginOf(url),
                        request.getOrigin(),
                        events,
                        accountKey ? null : secret.sealed())
                .add(
                        "?, ?, ?, nullif(?, ''))",
                        Sql.texts(focus.getAddressesList()),
                        Sql.texts(focus.getWorkspaceIdsList()),
                        Ids.orNull(request.getIdentityId()),
                        Inputs.label("client_id", request.getClientId()))
                .add((format.isOnePerMailbox() ? REPLACE_THE_MAILBOXS.formatted(style) : KEEP_THE_EARLIER)
                        + " returning *")
                .single(transaction, row -> Webhook.of(row, formats));
    }

    /** Sets only what the request gives. Enabling it, or a new URL, forgives its failures. */
    Uni<Void> update(Webhook webhook, UpdateWebhookRequest request, String[] events, Focus focus) {
        Sql update = Sql.of("update delivery.webhooks set updated_at = now()");
        if (!focus.equals(webhook.info().getFocus())) {
            update.add(
                    ", focus_addresses = ?, focus_workspaces = ?",
                    Sql.texts(focus.getAddressesList()),
                    Sql.texts(focus.getWorkspaceIdsList()));
        }
        if (request.hasUrl()) {
            WebhookUrl url = WebhookUrl.of(request.getUrl());
            // A client that writes back the URL that it was shown does not mean to drop the login.
            if (!request.getUrl().equals(webhook.info().getUrl())) {
                update.add(", url = ?, login = ?", url.shown(), sealedLoginOf(url));
            }
        }
        if (events.length > 0) {
            update.add(", events = ?", (Object) events);
        }
        if (request.getActive()) {
            update.add(", disabled_reason = ''");
        }
        if (request.getActive() || request.hasUrl()) {
            update.add(", failing_since = null");
        }
        update.add("where id = ? returning *", webhook.id());
        Sql disable = disabling(Sql.of("id = ?", webhook.id()), "Its owner disabled it.");
        return database.transaction(transaction -> audited(
                        transaction, update, AuditAction.WEBHOOK_UPDATED, request.getCaller())
                .call(() ->
                        changeHeaders(transaction, webhook, request.getSetHeadersMap(), request.getRemoveHeadersList()))
                .call(() -> request.hasActive() && !request.getActive()
                        ? audited(transaction, disable, AuditAction.WEBHOOK_DISABLED, request.getCaller())
                        : Unis.done()));
    }

    /** For the server's own reasons. */
    Uni<Void> disable(Sql which, String reason) {
        return audited(disabling(which, reason), AuditAction.WEBHOOK_DISABLED, Callers.SERVER);
    }

    Uni<String> rotateSecret(Webhook webhook, Caller by) {
        Signatures.NewSecret secret = signatures.newSecret();
        Sql rotate = Sql.of(
                "update delivery.webhooks old set secret = ?, " + SharedKeys.ROTATE + " where id = ? returning *",
                secret.sealed(),
                webhook.id());
        return audited(rotate, AuditAction.WEBHOOK_SECRET_ROTATED, by).replaceWith(secret.plain());
    }

    /** Their deliveries go with them. */
    Uni<Void> delete(Sql condition, Caller by) {
        return audited(
                Sql.of("delete from delivery.webhooks where ? returning *", condition),
                AuditAction.WEBHOOK_DELETED,
                by);
    }

    /** Headers that were sealed under a lost key are dropped. */
    private Uni<Webhook> changeHeaders(
            Transaction transaction, Webhook webhook, Map<String, String> set, List<String> remove) {
        return set.isEmpty() && remove.isEmpty()
                ? Uni.createFrom().item(webhook)
                : Sql.of(
                                "select headers from delivery.webhooks where id = ? and headers is not null for update",
                                webhook.id())
                        .first(transaction, row -> row.getString(0))
                        .map(stored -> stored.flatMap(signatures::reveal)
                                .map(CustomHeaders::parse)
                                .orElse(CustomHeaders.NONE)
                                .changed(set, remove))
                        .chain(headers -> Sql.of(
                                        "update delivery.webhooks set headers = ?, header_names = ? where id = ? returning *",
                                        headers.values().isEmpty() ? null : signatures.seal(headers.lines()),
                                        Sql.texts(headers.values().keySet()),
                                        webhook.id())
                                .first(transaction, row -> Webhook.of(row, formats)))
                        .map(changed -> changed.orElseThrow(() -> Ids.unknown("webhook")));
    }

    /** What was still to come counts as failed, and can be replayed once the webhook is enabled again. */
    private static Sql disabling(Sql which, String reason) {
        return Sql.of("with disabled as (update delivery.webhooks set disabled_reason = ?", reason)
                .add("where ? and disabled_reason = '' returning *),", which)
                .add("ended as (update delivery.deliveries set next_attempt_at = null")
                .add("where next_attempt_at is not null and webhook_id in (select id from disabled))")
                .add("select * from disabled");
    }

    private Uni<Void> audited(Sql change, AuditAction action, Caller by) {
        return database.transaction(transaction -> audited(transaction, change, action, by));
    }

    /** The statement gives the row of each webhook that it changes. */
    private Uni<Void> audited(Transaction transaction, Sql change, AuditAction action, Caller by) {
        return change.list(transaction, row -> Webhook.of(row, formats))
                .chain(changed -> Unis.inTurn(changed, webhook -> outbox.audit(transaction, webhook.event(action, by))))
                .replaceWithVoid();
    }

    private @Nullable String sealedLoginOf(WebhookUrl url) {
        return url.login().map(signatures::seal).orElse(null);
    }

    private String secretOf(Webhook webhook) {
        String sealed = webhook.sealedSecret();
        return sealed == null ? "" : signatures.reveal(sealed).orElse("");
    }
}
