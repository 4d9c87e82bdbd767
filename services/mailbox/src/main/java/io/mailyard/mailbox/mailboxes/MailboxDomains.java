package io.mailyard.mailbox.mailboxes;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.GetWorkspaceRequest;
import io.mailyard.proto.auth.WorkspaceService;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.domains.DomainService;
import io.mailyard.proto.domains.GetDefaultDomainRequest;
import io.mailyard.proto.domains.GetDefaultDomainResponse;
import io.mailyard.routing.DisallowedNames;
import io.mailyard.routing.DomainRole;
import io.mailyard.routing.Router;
import io.mailyard.routing.ServedDomains;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;

/** Decides where a caller may make a mailbox. It asks other services, so it is used before a transaction opens. */
@Singleton
record MailboxDomains(
        Router router,
        ServedDomains served,
        DisallowedNames disallowed,
        WorkspaceService workspaceService,
        DomainService domainService) {
    Uni<MailboxDomain> of(Caller caller, String localPart, String domain) {
        if (disallowed.names().contains(localPart)) {
            throw reserved(localPart);
        }
        return (domain.isBlank() ? defaultOf(caller) : Uni.createFrom().item(Inputs.domain(domain)))
                .chain(name -> checked(caller, localPart, name));
    }

    private Uni<DomainName> defaultOf(Caller caller) {
        Plan plan = caller.getPlan();
        Uni<String> own = plan.hasDomains() && plan.getDomains() == 0
                ? Uni.createFrom().item("")
                : domainService
                        .getDefaultDomain(GetDefaultDomainRequest.newBuilder()
                                .setCaller(caller)
                                .build())
                        .map(GetDefaultDomainResponse::getName);
        return own.map(name -> name.isEmpty()
                ? firstShared()
                        .orElseThrow(
                                () -> Refusal.invalid("This server has no shared domain, so the domain must be given."))
                        .domain()
                : new DomainName(name));
    }

    private Uni<MailboxDomain> checked(Caller caller, String localPart, DomainName name) {
        return router.role(name).map(role -> {
            if (role.equals(DomainRole.DISPOSABLE)) {
                throw new Refusal(
                        Reason.REASON_INVALID_DOMAIN, name + " is a disposable domain, which has no mailboxes.");
            }
            if (!role.equals(DomainRole.SHARED) && !role.ownerId().equals(caller.getAccountId())) {
                throw new Refusal(
                        Reason.REASON_DOMAIN_NOT_ALLOWED,
                        name + " is neither a shared domain nor a verified one of yours.");
            }
            if (role.givesToOperator(new Address(localPart, "", name))) {
                throw reserved(localPart);
            }
            return new MailboxDomain(name, role.ownerId());
        });
    }

    Uni<UUID> workspace(Caller caller, String id) {
        return id.isBlank()
                ? Uni.createFrom().item(UUID.fromString(caller.getHomeWorkspaceId()))
                : workspaceService
                        .getWorkspace(GetWorkspaceRequest.newBuilder()
                                .setCaller(caller)
                                .setId(id)
                                .build())
                        .map(found -> UUID.fromString(found.getWorkspace().getId()));
    }

    Optional<MailboxDomain> firstShared() {
        return served.shared().stream().findFirst().map(domain -> new MailboxDomain(domain, ""));
    }

    boolean isReserved(String localPart) {
        return disallowed.isReserved(localPart);
    }

    private static Refusal reserved(String localPart) {
        return Refusal.about(localPart, Reason.REASON_RESERVED_LOCAL_PART, "The name " + localPart + " is reserved.");
    }
}
