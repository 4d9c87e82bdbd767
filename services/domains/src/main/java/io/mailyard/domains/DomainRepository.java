package io.mailyard.domains;

import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.proto.common.Caller;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;

@ApplicationScoped
public class DomainRepository implements PanacheRepositoryBase<Domain, UUID> {
    Uni<List<Domain>> ofAccount(UUID accountId) {
        return list("accountId = ?1 order by createdAt, id", accountId);
    }

    /** Refuses a domain outside the caller's scope as it does an unknown one. */
    Uni<Domain> owned(Caller caller, String id) {
        return Ids.found(
                        find("id = ?1 and accountId = ?2", Ids.orNotFound(id, "domain"), Callers.account(caller))
                                .firstResult(),
                        "domain")
                .invoke(domain -> {
                    if (!domain.isReachedBy(caller)) {
                        throw Ids.unknown("domain");
                    }
                });
    }

    /** The item is null when the name is free. */
    Uni<Domain> claimOn(String name) {
        return find("name = ?1 and status <> ?2", name, Domain.Status.FAILED).firstResult();
    }

    /** By a query, for the reason that {@code EntityDatabase} gives. */
    @Override
    public Uni<Void> delete(Domain domain) {
        return delete("id", domain.id).replaceWithVoid();
    }
}
