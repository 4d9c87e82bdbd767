package io.mailyard.mailbox.inbox;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.mailbox.access.Access;
import io.mailyard.platform.Inputs;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Secrets;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.CreateAddressRequest;
import io.mailyard.proto.mailbox.CreateAddressResponse;
import io.mailyard.routing.DisallowedNames;
import io.mailyard.routing.Router;
import io.mailyard.routing.ServedDomains;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Hands out addresses that need no mailbox, because their domain takes mail for any name. */
@Singleton
final class NewAddresses {
    private static final int RANDOM_LENGTH = 6;

    private final Router router;
    private final ServedDomains domains;
    private final DisallowedNames disallowed;

    NewAddresses(Router router, ServedDomains domains, DisallowedNames disallowed) {
        this.router = router;
        this.domains = domains;
        this.disallowed = disallowed;
    }

    Uni<CreateAddressResponse> create(CreateAddressRequest request) {
        String localPart = request.getLocalPart().isEmpty() ? randomName() : request.getLocalPart();
        if (disallowed.isReserved(localPart)) {
            throw new Refusal(Reason.REASON_RESERVED_LOCAL_PART, "The name " + localPart + " is reserved.");
        }
        DomainName domain =
                request.getDomain().isBlank() ? domains.defaultDisposable() : Inputs.domain(request.getDomain());
        Address address = new Address(localPart, "", domain);
        return router.realm(domain)
                .map(realm -> Access.withoutMailbox(request.getCaller(), address, realm)
                        .orElseThrow(() -> Refusal.notFound(domain
                                + " is neither a disposable domain of this server nor a verified one of yours.")))
                .replaceWith(CreateAddressResponse.newBuilder()
                        .setAddress(address.base())
                        .build());
    }

    private String randomName() {
        String name = Secrets.random(Secrets.LOWER_CASE_AND_DIGITS, RANDOM_LENGTH);
        return disallowed.isReserved(name) ? randomName() : name;
    }
}
