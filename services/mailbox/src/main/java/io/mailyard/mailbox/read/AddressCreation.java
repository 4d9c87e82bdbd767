package io.mailyard.mailbox.read;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.model.TestAccount;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.CreateAddressRequest;
import io.mailyard.proto.mailbox.CreateAddressResponse;
import io.mailyard.routing.DisallowedNames;
import io.mailyard.routing.Router;
import io.mailyard.routing.ServedDomains;
import io.mailyard.secrets.Secrets;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Hands out addresses that need no mailbox, because their domain takes mail for any name. */
@Singleton
record AddressCreation(Router router, ServedDomains domains, DisallowedNames disallowed) {
    private static final int RANDOM_LENGTH = 6;

    Uni<CreateAddressResponse> create(CreateAddressRequest request) {
        String localPart = request.getLocalPart().isEmpty() ? randomName() : request.getLocalPart();
        if (disallowed.isReserved(localPart)) {
            throw new Refusal(Reason.REASON_RESERVED_LOCAL_PART, "The name " + localPart + " is reserved.");
        }
        DomainName domain =
                request.getDomain().isBlank() ? domains.defaultDisposable() : Inputs.domain(request.getDomain());
        Address address = new Address(localPart, "", domain);
        CreateAddressResponse made =
                CreateAddressResponse.newBuilder().setAddress(address.base()).build();
        if (TestAccount.is(request.getCaller())) {
            return Uni.createFrom().item(made);
        }
        return router.role(domain)
                .map(role -> Access.withoutMailbox(request.getCaller(), address, role)
                        .orElseThrow(() -> Refusal.notFound(domain
                                + " is neither a disposable domain of this server nor a verified one of yours.")))
                .replaceWith(made);
    }

    private String randomName() {
        String name = Secrets.random(Secrets.LOWER_CASE_AND_DIGITS, RANDOM_LENGTH);
        return disallowed.isReserved(name) ? randomName() : name;
    }
}
