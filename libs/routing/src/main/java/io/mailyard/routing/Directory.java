package io.mailyard.routing;

import io.mailyard.address.DomainName;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.domains.LookUpDomainResponse;
import io.mailyard.proto.mailbox.LookUpAddressResponse;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** What routing must know of other services. Each answer is cached in Redis, and outdated by the service that owns it. */
public interface Directory {
    Uni<LookUpDomainResponse> domain(DomainName name);

    /** The owner is empty for a shared domain. */
    Uni<LookUpAddressResponse> address(String address, String domainOwnerId);

    /** Empty when the account has been deleted. */
    Uni<Optional<Plan>> plan(String accountId);

    Uni<Long> archiveUse(String accountId);
}
