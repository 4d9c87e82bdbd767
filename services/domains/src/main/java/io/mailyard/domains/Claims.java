package io.mailyard.domains;

import io.mailyard.address.DomainName;
import io.mailyard.database.Locks;
import io.mailyard.database.Sql;
import io.mailyard.database.outbox.Effects;
import io.mailyard.database.outbox.Transactions;
import io.mailyard.platform.Callers;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Unis;
import io.mailyard.platform.redis.CacheKey;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.Reason;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Every change to a domain. Each one reaches routing before it is reported, and other services as a change. */
@Singleton
@Startup
final class Claims {
    private final DomainRepository domains;
    private final Transactions transactions;
    private final DomainSettings settings;

    Claims(DomainRepository domains, Transactions.Factory transactions, DomainSettings settings) {
        this.domains = domains;
        this.transactions = transactions.in("domains");
        this.settings = settings;
    }

    Uni<Domain> add(Caller caller, DomainName name) {
        UUID account = Callers.account(caller);
        return transactions.run(effects -> Locks.takeInSession("domains of " + account)
                .chain(() -> Locks.takeInSession("domain " + name))
                .chain(() -> checkNotDeleted(account))
                .chain(() -> checkFree(name))
                .chain(() -> checkRoom(caller))
                .chain(() -> domains.delete("accountId = ?1 and name = ?2", account, name.ascii()))
                .chain(() -> Sql.of(
                                "insert into domains.registered_names values (?) on conflict do nothing", name.ascii())
                        .updateInSession())
                .chain(() -> effects.outdate(List.of(CacheKey.domain(name.ascii()))))
                .chain(() -> domains.persist(new Domain(account, name, Instant.now(), settings))));
    }

    /** DNS was asked outside any transaction, so the domain is read afresh: it may be verified or gone by now. */
    Uni<Domain> review(UUID id, Proof proof, SendingFindings sending) {
        return transactions.run(effects -> locked(id)
                .invoke(domain -> domain.note(sending))
                .call(domain -> domain.review(proof, Instant.now(), settings.verifyFor())
                        ? tell(effects, domain, ChangeType.CHANGE_TYPE_DOMAIN_VERIFIED)
                        : Unis.done()));
    }

    Uni<Void> remove(UUID id) {
        return transactions.run(effects -> locked(id)
                .call(domains::delete)
                .chain(domain -> tell(effects, domain, ChangeType.CHANGE_TYPE_DOMAIN_REMOVED)));
    }

    /** Once this has committed, the account can add no more. */
    Uni<Integer> closeAccount(UUID account) {
        return Panache.withTransaction(() -> Locks.takeInSession("domains of " + account)
                .chain(() -> Sql.of("insert into domains.deleted_accounts values (?) on conflict do nothing", account)
                        .updateInSession()));
    }

    private static Uni<Integer> checkNotDeleted(UUID account) {
        return Panache.getSession()
                .chain(session -> session.createNativeQuery(
                                "select 1 from domains.deleted_accounts where id = ?1", Integer.class)
                        .setParameter(1, account)
                        .getSingleResultOrNull())
                .onItem()
                .ifNotNull()
                .failWith(() -> Ids.unknown("account"));
    }

    private Uni<Domain> locked(UUID id) {
        return Unis.found(domains.findById(id, LockModeType.PESSIMISTIC_WRITE), "domain");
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

    private static Uni<Void> tell(Effects effects, Domain domain, ChangeType type) {
        return effects.outdate(List.of(CacheKey.domain(domain.name)))
                .chain(() -> effects.announce(domain.change(type)));
    }
}
