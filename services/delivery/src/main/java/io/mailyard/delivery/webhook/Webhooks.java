package io.mailyard.delivery.webhook;

import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.delivery.format.WebhookFormat;
import io.mailyard.delivery.format.WebhookFormats;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.proto.common.Caller;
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
import java.util.UUID;

/** The table of webhooks. */
@Singleton
record Webhooks(Database database, WebhookFormats formats, Signatures signatures) {
    private static final String ROTATE = "previous_secret = old.secret, rotated_at = now()";

    private static final String REPLACE_THE_MAILBOXS =
            "on conflict (mailbox_id) where style = '%s' do update set url = excluded.url, disabled_reason = '', failing_since = null";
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
        UUID account = UUID.fromString(scope.getAccountId());
        Signatures.NewSecret secret = signatures.newSecret();
        String style = WebhookStyles.stored(format.name());
        boolean accountKey = format.accountKeyRoute().isPresent();
        // Until the account asks for a signing key, a hidden one signs.
        Uni<Integer> keying = accountKey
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
                                style,
                                request.getUrl(),
                                request.getOrigin(),
                                events,
                                accountKey ? null : secret.sealed())
                        .add(
                                "?, ?, nullif(?, ''))",
                                Sql.texts(focus.getAddressesList()),
                                Sql.texts(focus.getWorkspaceIdsList()),
                                Inputs.label("client_id", request.getClientId()))
                        .add((format.isOnePerMailbox() ? REPLACE_THE_MAILBOXS.formatted(style) : KEEP_THE_EARLIER)
                                + " returning *")
                        .single(database, row -> Webhook.of(row, formats)))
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
                    Sql.texts(focus.getAddressesList()),
                    Sql.texts(focus.getWorkspaceIdsList()));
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
