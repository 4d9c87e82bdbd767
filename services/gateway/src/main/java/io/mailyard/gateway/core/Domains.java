package io.mailyard.gateway.core;

import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.proto.domains.AddDomainRequest;
import io.mailyard.proto.domains.AddDomainResponse;
import io.mailyard.proto.domains.DomainInfo;
import io.mailyard.proto.domains.DomainService;
import io.mailyard.proto.domains.ListDomainsRequest;
import io.mailyard.proto.domains.ListDomainsResponse;
import io.mailyard.proto.domains.ListSharedDomainsRequest;
import io.mailyard.proto.domains.ListSharedDomainsResponse;
import io.mailyard.proto.domains.RemoveDomainRequest;
import io.mailyard.proto.domains.SharedDomain;
import io.mailyard.proto.domains.SigningService;
import io.mailyard.proto.domains.VerifyDomainRequest;
import io.mailyard.proto.domains.VerifyDomainResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** The domain calls, for the current request's caller. */
@Singleton
public record Domains(CurrentCaller current, DomainService service, SigningService signing) {
    public Uni<DomainInfo> add(String name) {
        return service.addDomain(AddDomainRequest.newBuilder()
                        .setCaller(current.caller())
                        .setName(name)
                        .build())
                .map(AddDomainResponse::getDomain);
    }

    public Uni<List<DomainInfo>> list() {
        return service.listDomains(ListDomainsRequest.newBuilder()
                        .setCaller(current.caller())
                        .build())
                .map(ListDomainsResponse::getDomainsList);
    }

    public Uni<List<SharedDomain>> listShared() {
        return signing.listSharedDomains(ListSharedDomainsRequest.getDefaultInstance())
                .map(ListSharedDomainsResponse::getDomainsList);
    }

    public Uni<DomainInfo> verify(String id) {
        return service.verifyDomain(VerifyDomainRequest.newBuilder()
                        .setCaller(current.caller())
                        .setId(id)
                        .build())
                .map(VerifyDomainResponse::getDomain);
    }

    public Uni<Void> remove(String id) {
        return service.removeDomain(RemoveDomainRequest.newBuilder()
                        .setCaller(current.caller())
                        .setId(id)
                        .build())
                .replaceWithVoid();
    }
}
