package io.mailyard.delivery.webhook;

import io.mailyard.database.Sql;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Inputs;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.delivery.CreateWebhookRequest;
import io.mailyard.proto.delivery.CreateWebhookResponse;
import io.mailyard.proto.delivery.Focus;
import io.mailyard.proto.delivery.UpdateWebhookRequest;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.delivery.WebhookStyle;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.routing.Recipients;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.UUID;

/** The table of webhooks. */
@Singleton
final class Webhooks {
    private static final String ROTATE = "previous_secret = old.secret, rotated_at = now()";

    private static final String REPLACE_THE_MAILBOXS =
            "on conflict (mailbox_id) where style = 'WEBHOOK_STYLE_INKBOX' do update set url = excluded.url, disabled_reason = '', failing_since = null";
    private static final String KEEP_THE_EARLIER =
            "on conflict (account_id, workspace_id, client_id) where client_id is not null do update set client_id = excluded.client_id";

    private final Pool database;
    private final Signatures signatures;

    Webhooks(Pool database, Signatures signatures) {
        this.database = database;
        this.signatures = signatures;
    }

    /** As its owner sees it. */
    WebhookInfo describe(Webhook webhook) {
        return webhook.isAgentMails()
                ? webhook.info().toBuilder().setSecret(secretOf(webhook)).build()
                : webhook.info();
    }

    /** Oldest first. */
    Uni<List<Webhook>> ofAccounts(Collection<String> accounts) {
        return Sql.of("select * from delivery.webhooks where account_id = any(?) order by created_at, id", (Object)
                        accounts.stream().map(UUID::fromString).toArray(UUID[]::new))
                .list(database, Webhook::of);
    }

    /** Refuses one outside the caller's scope as it does an unknown one. */
    Uni<Webhook> reachable(Caller caller, String id) {
        return Sql.of("select * from delivery.webhooks where id = ?", Ids.orNotFound(id, "webhook"))
                .first(database, Webhook::of)
                .map(found ->
                        found.filter(webhook -> webhook.isReachedBy(caller)).orElseThrow(() -> Ids.unknown("webhook")));
    }

    /** The account's webhooks, less the one that this request would find again or replace. */
    Uni<Long> countBeside(CreateWebhookRequest request, Recipient scope) {
        Sql same = request.getStyle() == WebhookStyle.WEBHOOK_STYLE_INKBOX
                ? Sql.of("style = 'WEBHOOK_STYLE_INKBOX' and mailbox_id = ?", Ids.orNull(scope.getMailboxId()))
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

    Uni<CreateWebhookResponse> create(CreateWebhookRequest request, Recipient scope, String[] events, Focus focus) {
        UUID account = UUID.fromString(scope.getAccountId());
        Signatures.NewSecret secret = signatures.newSecret();
        boolean inkbox = request.getStyle() == WebhookStyle.WEBHOOK_STYLE_INKBOX;
        // Until the account asks for a signing key, a hidden one signs.
        Uni<Integer> keying = inkbox
                ? Sql.of(
                                "insert into delivery.signing_keys (account_id, secret) values (?, ?) on conflict do nothing",
                                account,
                                secret.sealed())
                        .update(database)
                : Uni.createFrom().item(0);
        return keying.chain(() -> Sql.of(
                                "insert into delivery.webhooks (id, account_id, workspace_id, mailbox_id, address, style, url, origin, events, secret,")
                        .add("focus_addresses, focus_workspaces, client_id)")
                        .add(
                                "values (?, ?, ?, ?, ?,",
                                Ids.next(),
                                account,
                                Ids.orNull(scope.getWorkspaceId()),
                                Ids.orNull(scope.getMailboxId()),
                                Recipients.tagged(scope))
                        .add(
                                "?, ?, ?, ?, ?,",
                                request.getStyle().name(),
                                request.getUrl(),
                                request.getOrigin(),
                                events,
                                inkbox ? null : secret.sealed())
                        .add(
                                "?, ?, nullif(?, ''))",
                                focus.getAddressesList().toArray(String[]::new),
                                focus.getWorkspaceIdsList().toArray(String[]::new),
                                Inputs.label("client_id", request.getClientId()))
                        .add((inkbox ? REPLACE_THE_MAILBOXS : KEEP_THE_EARLIER) + " returning *")
                        .single(database, Webhook::of))
                .map(made -> CreateWebhookResponse.newBuilder()
                        .setWebhook(describe(made))
                        .setSecret(secretOf(made))
                        .build());
    }

    /** Sets only what the request gives. Enabling it, or a new URL, forgives its failures. */
    Uni<Integer> update(Webhook webhook, UpdateWebhookRequest request, String[] events, Focus focus) {
        Sql update = Sql.of("update delivery.webhooks set updated_at = now()");
        if (!focus.equals(webhook.info().getFocus())) {
            update.add(
                    ", focus_addresses = ?, focus_workspaces = ?",
                    focus.getAddressesList().toArray(String[]::new),
                    focus.getWorkspaceIdsList().toArray(String[]::new));
        }
        if (request.hasUrl()) {
            update.add(", url = ?", request.getUrl());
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
        return update.add("where id = ?", webhook.id()).update(database);
    }

    Uni<String> rotateSecret(Webhook webhook) {
        Signatures.NewSecret secret = signatures.newSecret();
        return Sql.of(
                        "update delivery.webhooks old set secret = ?, " + ROTATE + " where id = ?",
                        secret.sealed(),
                        webhook.id())
                .update(database)
                .replaceWith(secret.plain());
    }

    Uni<String> rotateSigningKey(UUID account) {
        Signatures.NewSecret secret = signatures.newSecret();
        return Sql.of(
                        "insert into delivery.signing_keys as old (account_id, secret) values (?, ?)",
                        account,
                        secret.sealed())
                .add("on conflict (account_id) do update set secret = excluded.secret, " + ROTATE)
                .update(database)
                .replaceWith(secret.plain());
    }

    /** Their deliveries go with them. */
    Uni<Integer> delete(Sql condition) {
        return Sql.of("delete from delivery.webhooks where ?", condition).update(database);
    }

    Uni<Integer> deleteAccount(UUID account) {
        return delete(Sql.of("account_id = ?", account))
                .call(() -> Sql.of("delete from delivery.signing_keys where account_id = ?", account)
                        .update(database));
    }

    private String secretOf(Webhook webhook) {
        String sealed = webhook.sealedSecret();
        return sealed == null ? "" : signatures.reveal(sealed);
    }
}
