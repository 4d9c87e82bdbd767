package io.mailyard.mailbox.inbox;

import com.google.protobuf.Duration;
import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.address.DomainName;
import io.mailyard.mailbox.access.Access;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Secrets;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mailbox.CreateAddressRequest;
import io.mailyard.proto.mailbox.CreateAddressResponse;
import io.mailyard.routing.DisallowedNames;
import io.mailyard.routing.Operator;
import io.mailyard.routing.Retention;
import io.mailyard.routing.ServedDomains;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Hands out addresses that need no mailbox, because their domain takes mail for any name. */
@Singleton
final class NewAddresses {
    private static final int RANDOM_LENGTH = 6;

    private final Access access;
    private final ServedDomains domains;
    private final DisallowedNames disallowed;
    private final Retention retention;

    NewAddresses(Access access, ServedDomains domains, DisallowedNames disallowed, Retention retention) {
        this.access = access;
        this.domains = domains;
        this.disallowed = disallowed;
        this.retention = retention;
    }

    Uni<CreateAddressResponse> create(CreateAddressRequest request) {
        String localPart = request.getLocalPart().isEmpty() ? randomName() : request.getLocalPart();
        if (isReserved(localPart)) {
            throw new Refusal(Reason.REASON_RESERVED_LOCAL_PART, "The name " + localPart + " is reserved.");
        }
        DomainName domain = domainOf(request.getDomain());
        return access.recipient(request.getCaller(), new Address(localPart, "", domain))
                .map(recipient -> describe(recipient.orElseThrow(() -> Refusal.notFound(
                        domain + " is not a disposable domain of this server. GET /v1/config lists them."))));
    }

    private CreateAddressResponse describe(Recipient recipient) {
        return CreateAddressResponse.newBuilder()
                .setAddress(recipient.getAddress())
                .setRetention(
                        Duration.newBuilder().setSeconds(retention.of(recipient).toSeconds()))
                .build();
    }

    private String randomName() {
        String name = Secrets.random(Secrets.LOWER_CASE_AND_DIGITS, RANDOM_LENGTH);
        return isReserved(name) ? randomName() : name;
    }

    private boolean isReserved(String name) {
        return Operator.NAMES.contains(name) || disallowed.names().contains(name);
    }

    private DomainName domainOf(String text) {
        try {
            return text.isBlank() ? domains.defaultDisposable() : DomainName.parse(text);
        } catch (AddressException e) {
            throw new Refusal(Reason.REASON_INVALID_DOMAIN, e.getMessage());
        }
    }
}
