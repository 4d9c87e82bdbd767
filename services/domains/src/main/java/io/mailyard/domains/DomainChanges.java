package io.mailyard.domains;

import io.mailyard.address.DomainName;
import io.mailyard.async.Unis;
import io.mailyard.database.CacheInvalidator;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.Reason;
import io.mailyard.redis.CacheKey;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Every change to a domain. Each one reaches routing before it is reported, and other services as a change. */
@Singleton
record DomainChanges(
        DomainRepository domains,
        EntityDatabase database,
        CacheInvalidator cache,
        DomainsOutbox outbox,
        DomainSettings settings) {
    Uni<Domain> add(Caller caller, DomainName name) {
        UUID account = Callers.account(caller);
        return database.transaction(transaction -> transaction
                .lock("domains of " + account)
                .chain(() -> transaction.lock("domain " + name))
                .chain(() -> checkNotDeleted(transaction, account))
                .chain(() -> checkFree(name))
                .chain(() -> checkRoom(caller))
                .chain(() -> domains.delete("accountId = ?1 and name = ?2", account, name.ascii()))
                .chain(() -> Sql.of(
                                "insert into domains.registered_names values (?) on conflict do nothing", name.ascii())
                        .update(transaction))
                .chain(() -> cache.outdate(transaction, List.of(CacheKey.domain(name.ascii()))))
                .call(() -> outbox.audit(transaction, AuditAction.DOMAIN_CREATED.by(caller, name.ascii())))
                .replaceWith(() -> new Domain(account, name, Instant.now(), settings))
                .invoke(domain -> domain.workspaceId = Ids.orNull(caller.getWorkspaceId()))
                .chain(domain -> domains.persist(domain)));
    }

    /** An empty name leaves the account with none. */
    Uni<Void> setDefault(Caller caller, String name) {
        UUID account = Callers.account(caller);
        return database.transaction(transaction -> transaction
                .lock("domains of " + account)
                .chain(() -> domains.update("isDefault = false where accountId = ?1 and isDefault = true", account))
                .chain(() -> domains.update(
                        "isDefault = true where accountId = ?1 and name = ?2 and status = ?3",
                        account,
                        name,
                        Domain.Status.VERIFIED))
                .invoke(chosen -> {
                    if (chosen == 0 && !name.isEmpty()) {
                        throw Refusal.notFound(name + " is not one of your verified domains.");
                    }
                })
                .chain(() -> outbox.audit(transaction, AuditAction.DOMAIN_DEFAULT_SET.by(caller, name))));
    }

    /** The domains that were added for it stay, as the account's. */
    Uni<Integer> forgetWorkspace(UUID account, UUID workspace) {
        return database.transaction(transaction ->
                domains.update("workspaceId = null where accountId = ?1 and workspaceId = ?2", account, workspace));
    }

    /** DNS was asked outside any transaction, so the domain is read afresh: it may be verified or gone by now. */
    Uni<Domain> review(UUID id, OwnershipRecords proof, SendingFindings sending, Caller by) {
        return database.transaction(transaction -> locked(id)
                .invoke(domain -> domain.note(sending))
                .call(domain -> {
                    Domain.Status earlier = domain.status;
                    if (domain.review(proof, Instant.now(), settings.verifyFor())) {
                        return tell(transaction, domain, ChangeType.CHANGE_TYPE_DOMAIN_VERIFIED)
                                .chain(() -> audit(transaction, AuditAction.DOMAIN_VERIFIED, by, domain));
                    }
                    return domain.status == earlier
                            ? Unis.done()
                            : audit(transaction, AuditAction.DOMAIN_FAILED, by, domain);
                }));
    }

    Uni<Void> remove(UUID id, Caller by) {
        return database.transaction(transaction -> locked(id)
                .call(domains::delete)
                .call(domain -> audit(transaction, AuditAction.DOMAIN_DELETED, by, domain))
                .chain(domain -> tell(transaction, domain, ChangeType.CHANGE_TYPE_DOMAIN_REMOVED)));
    }

    /** Once this has committed, the account can add no more. */
    Uni<Integer> closeAccount(UUID account) {
        return database.transaction(transaction -> transaction
                .lock("domains of " + account)
                .chain(() -> Sql.of("insert into domains.deleted_accounts values (?) on conflict do nothing", account)
                        .update(transaction)));
    }

    private static Uni<Integer> checkNotDeleted(Transaction transaction, UUID account) {
        return Sql.of("select from domains.deleted_accounts where id = ?", account)
                .update(transaction)
                .invoke(deleted -> {
                    if (deleted > 0) {
                        throw Ids.unknown("account");
                    }
                });
    }

    private Uni<Domain> locked(UUID id) {
        return Ids.found(domains.findById(id, LockModeType.PESSIMISTIC_WRITE), "domain");
    }

    private Uni<Domain> checkFree(DomainName name) {
        return domains.claimOn(name.ascii())
                .onItem()
                .ifNotNull()
                .failWith(() -> new Refusal(Reason.REASON_DOMAIN_TAKEN, name + " is already registered."));
    }

    private Uni<Long> checkRoom(Caller caller) {
        Plan plan = caller.getPlan();
        return domains.count("accountId = ?1 and status <> ?2", Callers.account(caller), Domain.Status.FAILED)
                .invoke(held -> {
                    if (plan.hasDomains() && held >= plan.getDomains()) {
                        throw Refusal.planLimit(plan, plan.getDomains(), held, "custom domains");
                    }
                });
    }

    private Uni<Void> tell(Transaction transaction, Domain domain, ChangeType type) {
        return cache.outdate(transaction, List.of(CacheKey.domain(domain.name)))
                .chain(() -> outbox.announce(transaction, domain.change(type)));
    }

    private Uni<Void> audit(Transaction transaction, AuditAction action, Caller by, Domain domain) {
        return outbox.audit(transaction, action.by(by, domain.accountId, domain.name));
    }
}
