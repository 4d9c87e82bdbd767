package io.mailyard.gateway.core;

import io.mailyard.address.AddressException;
import io.mailyard.address.DomainName;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.domains.AddDomainRequest;
import io.mailyard.proto.domains.AddDomainResponse;
import io.mailyard.proto.domains.DomainInfo;
import io.mailyard.proto.domains.DomainService;
import io.mailyard.proto.domains.ListDomainsRequest;
import io.mailyard.proto.domains.ListDomainsResponse;
import io.mailyard.proto.domains.ListSharedDomainsRequest;
import io.mailyard.proto.domains.ListSharedDomainsResponse;
import io.mailyard.proto.domains.RemoveDomainRequest;
import io.mailyard.proto.domains.SetDefaultDomainRequest;
import io.mailyard.proto.domains.SetDefaultDomainResponse;
import io.mailyard.proto.domains.SharedDomain;
import io.mailyard.proto.domains.SigningService;
import io.mailyard.proto.domains.VerifyDomainRequest;
import io.mailyard.proto.domains.VerifyDomainResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The domain calls, for the current request's caller. */
@Singleton
public record Domains(CurrentCaller current, DomainService service, SigningService signing, Workspaces workspaces) {
    public Uni<DomainInfo> add(@Nullable String name, @Nullable String workspaceId) {
        AddDomainRequest.Builder request = AddDomainRequest.newBuilder().setName(Params.required("domain", name));
        return workspaces
                .confineIfNamed(workspaceId)
                .chain(() ->
                        service.addDomain(request.setCaller(current.caller()).build()))
                .map(AddDomainResponse::getDomain);
    }

    public Uni<List<DomainInfo>> list() {
        return service.listDomains(ListDomainsRequest.newBuilder()
                        .setCaller(current.caller())
                        .build())
                .map(ListDomainsResponse::getDomainsList);
    }

    /** By its id or its name. */
    public Uni<DomainInfo> get(String typed) {
        String wanted = Ids.parse(typed).map(UUID::toString).orElseGet(() -> asciiOf(typed));
        return list().map(all -> all.stream()
                .filter(domain ->
                        domain.getId().equals(wanted) || domain.getName().equals(wanted))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("There is no such domain.")));
    }

    /** Gives the name of the default domain, which is empty for none. */
    public Uni<String> setDefault(String name) {
        return service.setDefaultDomain(SetDefaultDomainRequest.newBuilder()
                        .setCaller(current.caller())
                        .setName(name)
                        .build())
                .map(SetDefaultDomainResponse::getName);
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

    private static String asciiOf(String name) {
        try {
            return DomainName.parse(name).ascii();
        } catch (AddressException noDomain) {
            return "";
        }
    }
}
