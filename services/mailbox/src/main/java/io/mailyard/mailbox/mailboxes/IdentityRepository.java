package io.mailyard.mailbox.mailboxes;

import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.GetIdentityRequest;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;

@ApplicationScoped
public class IdentityRepository implements PanacheRepositoryBase<Identity, UUID> {
    public Uni<Identity> named(Caller caller, String handle) {
        return withHandle(caller, handle).invoke(identity -> {
            if (identity == null || !identity.isReachedBy(caller)) {
                throw unknown();
            }
        });
    }

    static Refusal unknown() {
        return Refusal.notFound("There is no such identity.");
    }

    /** Whatever the caller's scope within its account. The item is null when there is none. */
    Uni<Identity> inAccount(GetIdentityRequest request) {
        return request.getId().isEmpty()
                ? withHandle(request.getCaller(), request.getHandle())
                : find(
                                "accountId = ?1 and id = ?2",
                                Callers.account(request.getCaller()),
                                Ids.orNotFound(request.getId(), "identity"))
                        .firstResult();
    }

    /** Newest first. */
    Uni<List<Identity>> all(Caller caller) {
        return list("accountId = ?1 order by createdAt desc, id desc", Callers.account(caller))
                .map(found -> found.stream()
                        .filter(identity -> identity.isReachedBy(caller))
                        .toList());
    }

    /** A handle is unique in the whole account, so that it names one identity for a user token too. */
    Uni<Identity> checkFree(Caller caller, String handle) {
        return withHandle(caller, handle)
                .onItem()
                .ifNotNull()
                .failWith(
                        () -> new Refusal(Reason.REASON_HANDLE_TAKEN, "The handle " + handle + " is already in use."));
    }

    private Uni<Identity> withHandle(Caller caller, String handle) {
        return find("accountId = ?1 and handle = ?2", Callers.account(caller), handle)
                .firstResult();
    }

    /** By a query, for the reason that {@code EntityDatabase} gives. */
    @Override
    public Uni<Void> delete(Identity identity) {
        return delete("id", identity.id).replaceWithVoid();
    }
}
