package io.mailyard.delivery.webhook;

import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.delivery.outbound.DeliveryOutbox;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Callers;
import io.mailyard.proto.common.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** The keys that sign all webhooks of an account, or of an identity, in the formats that have no secret of their own. */
@Singleton
record SharedKeys(Database database, Signatures signatures, DeliveryOutbox outbox) {
    static final String ROTATE = "previous_secret = old.secret, rotated_at = now()";
    /**
     * Makes the key if there is none. Gives an identity's that it has made, and otherwise nothing: until the account asks for
     * its own, a hidden one signs.
     */
    Uni<String> ensure(Transaction transaction, UUID account, String identityId) {
        Signatures.NewSecret secret = signatures.newSecret();
        return insert(account, identityId, secret, true)
                .add("on conflict do nothing")
                .update(transaction)
                .map(made -> made > 0 && !identityId.isEmpty() ? secret.plain() : "");
    }

    Uni<String> rotate(Caller caller, String identityId) {
        Signatures.NewSecret secret = signatures.newSecret();
        Sql rotate = insert(Callers.account(caller), identityId, secret, false)
                .add(
                        identityId.isEmpty()
                                ? "on conflict (account_id) do update set hidden = false,"
                                : "on conflict (identity_id) do update set")
                .add("secret = excluded.secret, " + ROTATE);
        String holder = identityId.isEmpty() ? caller.getAccountId() : identityId;
        return database.transaction(transaction -> rotate.update(transaction)
                .chain(() -> outbox.audit(transaction, AuditAction.WEBHOOK_SIGNING_KEY_ROTATED.by(caller, holder)))
                .replaceWith(secret.plain()));
    }

    /** Empty while nobody has been shown the key. */
    Uni<Optional<Instant>> madeAt(Caller caller, String identityId) {
        Sql select = identityId.isEmpty()
                ? Sql.of("select rotated_at from delivery.signing_keys where not hidden")
                : Sql.of(
                        "select rotated_at from delivery.identity_keys where identity_id = ?",
                        UUID.fromString(identityId));
        return select.add("and account_id = ?", Callers.account(caller))
                .first(database, row -> row.getOffsetDateTime(0).toInstant());
    }

    Uni<Integer> deleteOfIdentity(UUID identity) {
        return Sql.of("delete from delivery.identity_keys where identity_id = ?", identity)
                .update(database);
    }

    Uni<Integer> deleteOfAccount(UUID account) {
        return Sql.of("with own as (delete from delivery.signing_keys where account_id = ?)", account)
                .add("delete from delivery.identity_keys where account_id = ?", account)
                .update(database);
    }

    private static Sql insert(UUID account, String identityId, Signatures.NewSecret secret, boolean hidden) {
        return identityId.isEmpty()
                ? Sql.of(
                        "insert into delivery.signing_keys as old (account_id, secret, hidden) values (?, ?, ?)",
                        account,
                        secret.sealed(),
                        hidden)
                : Sql.of(
                        "insert into delivery.identity_keys as old (identity_id, account_id, secret) values (?, ?, ?)",
                        UUID.fromString(identityId),
                        account,
                        secret.sealed());
    }
}
