package io.mailyard.routing;

import io.mailyard.address.DomainName;
import io.mailyard.proto.auth.AccountService;
import io.mailyard.proto.auth.GetPlanRequest;
import io.mailyard.proto.auth.GetPlanResponse;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.domains.DomainService;
import io.mailyard.proto.domains.LookUpDomainRequest;
import io.mailyard.proto.domains.LookUpDomainResponse;
import io.mailyard.proto.mailbox.GetArchiveUseRequest;
import io.mailyard.proto.mailbox.GetArchiveUseResponse;
import io.mailyard.proto.mailbox.InboxService;
import io.mailyard.proto.mailbox.LookUpAddressRequest;
import io.mailyard.proto.mailbox.LookUpAddressResponse;
import io.mailyard.proto.mailbox.MailboxService;
import io.mailyard.redis.CacheKey;
import io.mailyard.redis.SharedCache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

@Singleton
record CachedDirectory(
        SharedCache cache,
        DomainService domainService,
        AccountService accountService,
        InboxService inboxService,
        MailboxService mailboxService)
        implements Directory {
    @Override
    public Uni<LookUpDomainResponse> domain(DomainName name) {
        return cache.get(
                CacheKey.domain(name.ascii()),
                LookUpDomainResponse.parser(),
                () -> domainService.lookUpDomain(
                        LookUpDomainRequest.newBuilder().setName(name.ascii()).build()));
    }

    @Override
    public Uni<Optional<Plan>> plan(String accountId) {
        return cache.get(
                        CacheKey.plan(accountId),
                        GetPlanResponse.parser(),
                        () -> accountService.getPlan(GetPlanRequest.newBuilder()
                                .setAccountId(accountId)
                                .build()))
                .map(found -> found.hasPlan() ? Optional.of(found.getPlan()) : Optional.empty());
    }

    @Override
    public Uni<Long> archiveUse(String accountId) {
        return cache.get(
                        CacheKey.archiveUse(accountId),
                        GetArchiveUseResponse.parser(),
                        () -> inboxService.getArchiveUse(GetArchiveUseRequest.newBuilder()
                                .setAccountId(accountId)
                                .build()))
                .map(GetArchiveUseResponse::getBytes);
    }

    @Override
    public Uni<LookUpAddressResponse> address(String address, String domainOwnerId) {
        return cache.get(
                CacheKey.address(address, domainOwnerId),
                LookUpAddressResponse.parser(),
                () -> mailboxService.lookUpAddress(LookUpAddressRequest.newBuilder()
                        .setAddress(address)
                        .setDomainOwnerId(domainOwnerId)
                        .build()));
    }
}
