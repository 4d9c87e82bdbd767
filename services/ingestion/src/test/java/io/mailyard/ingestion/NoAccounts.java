package io.mailyard.ingestion;

import io.mailyard.address.DomainName;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.domains.LookUpDomainResponse;
import io.mailyard.proto.mailbox.LookUpAddressResponse;
import io.mailyard.routing.Directory;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** A server on which nobody has registered anything. */
final class NoAccounts implements Directory {
    @Override
    public Uni<LookUpDomainResponse> domain(DomainName name) {
        return Uni.createFrom().item(LookUpDomainResponse.getDefaultInstance());
    }

    @Override
    public Uni<Optional<Plan>> plan(String accountId) {
        return Uni.createFrom().item(Optional.empty());
    }

    @Override
    public Uni<Long> archiveUse(String accountId) {
        return Uni.createFrom().item(0L);
    }

    @Override
    public Uni<LookUpAddressResponse> address(String address, String domainOwnerId) {
        return Uni.createFrom().item(LookUpAddressResponse.getDefaultInstance());
    }
}
