package io.mailyard.mailbox.owned;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.platform.Inputs;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.auth.GetWorkspaceRequest;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.routing.DisallowedNames;
import io.mailyard.routing.Realm;
import io.mailyard.routing.Router;
import io.mailyard.routing.ServedDomains;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;

/** Decides where a caller may make a mailbox. It asks other services, so it is used before a transaction opens. */
@Singleton
public final class Sites {
    private final Router router;
    private final ServedDomains served;
    private final DisallowedNames disallowed;
    private final Stubs stubs;

    Sites(Router router, ServedDomains served, DisallowedNames disallowed, Stubs stubs) {
        this.router = router;
        this.served = served;
        this.disallowed = disallowed;
        this.stubs = stubs;
    }

    public Uni<Site> of(Caller caller, String localPart, String domain) {
        if (disallowed.names().contains(localPart)) {
            throw reserved(localPart);
        }
        DomainName name = domain.isBlank()
                ? firstShared()
                        .orElseThrow(
                                () -> Refusal.invalid("This server has no shared domain, so the domain must be given."))
                        .domain()
                : Inputs.domain(domain);
        return router.realm(name).map(realm -> {
            if (realm.equals(Realm.DISPOSABLE)) {
                throw new Refusal(
                        Reason.REASON_INVALID_DOMAIN, name + " is a disposable domain, which has no mailboxes.");
            }
            if (!realm.equals(Realm.SHARED) && !realm.ownerId().equals(caller.getAccountId())) {
                throw new Refusal(
                        Reason.REASON_DOMAIN_NOT_ALLOWED,
                        name + " is neither a shared domain nor a verified one of yours.");
            }
            if (realm.givesToOperator(new Address(localPart, "", name))) {
                throw reserved(localPart);
            }
            return new Site(name, realm.ownerId());
        });
    }

    Uni<UUID> workspace(Caller caller, String id) {
        return id.isBlank()
                ? Uni.createFrom().item(UUID.fromString(caller.getHomeWorkspaceId()))
                : stubs.workspaces()
                        .getWorkspace(GetWorkspaceRequest.newBuilder()
                                .setCaller(caller)
                                .setId(id)
                                .build())
                        .map(found -> UUID.fromString(found.getWorkspace().getId()));
    }

    Optional<Site> firstShared() {
        return served.shared().stream().findFirst().map(domain -> new Site(domain, ""));
    }

    boolean isReserved(String localPart) {
        return disallowed.isReserved(localPart);
    }

    private static Refusal reserved(String localPart) {
        return Refusal.about(localPart, Reason.REASON_RESERVED_LOCAL_PART, "The name " + localPart + " is reserved.");
    }
}
