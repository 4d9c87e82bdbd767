package io.mailyard.domains;

import io.mailyard.address.DomainName;
import io.mailyard.async.Blocking;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.database.keys.SealedColumn;
import io.mailyard.database.keys.StoredSecrets;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.secrets.Sealer;
import io.mailyard.secrets.SecretKey;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Gives each domain's DKIM key, making it on first use. Where replicas race, the first to store one wins. */
@Singleton
final class SigningKeys implements StoredSecrets {
    private final Database database;
    private final Blocking blocking;
    private final Sealer sealer;
    private final boolean keyIsLost;
    private final DomainsOutbox outbox;

    SigningKeys(Database database, Blocking blocking, SecretKey secret, DomainsOutbox outbox) {
        this.database = database;
        this.blocking = blocking;
        this.keyIsLost = !secret.lost().isEmpty();
        this.outbox = outbox;
        this.sealer = new Sealer(secret.derive("dkim keys"));
    }

    Uni<SigningKey> ofShared(DomainName name) {
        return findOrMake(Sql.of("shared_name = ?", name.ascii()), Sql.of("select ?::text, null::uuid", name.ascii()));
    }

    /** Refuses with NOT_FOUND once the claim is gone. */
    Uni<SigningKey> ofClaim(UUID id) {
        return findOrMake(
                Sql.of("domain_id = ?", id),
                Sql.of("select null::text, id from domains.domains where id = ? for key share", id));
    }

    Uni<List<UUID>> claimsWithoutKey() {
        return Sql.of("select id from domains.domains where not exists")
                .add("(select from domains.signing_keys where domain_id = id) order by random()")
                .list(database, row -> row.getUUID("id"));
    }

    @Override
    public List<SealedColumn> columns() {
        return List.of(
                new SealedColumn(
                        "domains.signing_keys",
                        "sealed_private_key",
                        sealer,
                        "'the DKIM key of ' || coalesce(shared_name, (select name from domains.domains where id = domain_id))"));
    }

    @Override
    public String advice() {
        return keyIsLost
                ? "The domain gets a new one. Publish its new DKIM record."
                : "No mail leaves from that domain. If its key is lost for good, have a new one made with MAILYARD_SECRET_KEY_LOST=unknown.";
    }

    /** The next use makes a new key. */
    @Override
    public void giveUp(List<SealedColumn.Secret> unreadable) {
        Sql drop = Sql.of(
                        "with dropped as (delete from domains.signing_keys where sealed_private_key = any(?)",
                        Sql.texts(unreadable.stream()
                                .map(SealedColumn.Secret::cipherText)
                                .toList()))
                .add("returning domain_id) update domains.domains set dkim_status = 'PENDING', dkim_found = ''")
                .add("where id in (select domain_id from dropped) returning account_id, name");
        Unis.await(database.transaction(transaction -> drop.list(
                        transaction,
                        row -> AuditAction.DOMAIN_DKIM_KEY_REPLACED.by(
                                Callers.SERVER, row.getUUID(0), row.getString(1)))
                .chain(events -> Unis.inTurn(events, event -> outbox.audit(transaction, event)))));
    }

    private Uni<SigningKey> findOrMake(Sql condition, Sql owner) {
        return find(condition)
                .chain(found -> found.isPresent()
                        ? Uni.createFrom().item(found)
                        : make(owner).chain(() -> find(condition)))
                .map(found -> found.orElseThrow(() -> Ids.unknown("domain")));
    }

    private Uni<Optional<SigningKey>> find(Sql condition) {
        return Sql.of("select selector, public_key, sealed_private_key from domains.signing_keys where ?", condition)
                .first(database, row -> new SigningKey(row.getString(0), row.getString(1), row.getString(2)));
    }

    private Uni<Integer> make(Sql owner) {
        return blocking.call(() -> SigningKey.generate(sealer))
                .chain(key -> Sql.of("insert into domains.signing_keys")
                        .add("(shared_name, domain_id, selector, public_key, sealed_private_key)")
                        .add(
                                "select *, ?::text, ?::text, ?::text",
                                key.selector(),
                                key.publicKey(),
                                key.sealedPrivateKey())
                        .add("from (?) as holder on conflict do nothing", owner)
                        .update(database));
    }
}
