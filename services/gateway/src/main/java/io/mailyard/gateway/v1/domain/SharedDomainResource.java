package io.mailyard.gateway.v1.domain;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.domains.ListSharedDomainsRequest;
import io.mailyard.proto.domains.SharedDomain;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;

@Path("/v1/admin/domains")
@Admits(Permission.OPERATOR)
public class SharedDomainResource {
    public record SharedDomainJson(String domain, List<DomainJson.RecordJson> dnsRecords) {
        static SharedDomainJson of(SharedDomain domain) {
            return new SharedDomainJson(
                    domain.getName(),
                    domain.getRecordsList().stream()
                            .map(DomainJson.RecordJson::of)
                            .toList());
        }
    }

    public record SharedDomains(List<SharedDomainJson> domains) {}

    private final Stubs stubs;

    SharedDomainResource(Stubs stubs) {
        this.stubs = stubs;
    }

    @GET
    public Uni<SharedDomains> list() {
        return stubs.signing()
                .listSharedDomains(ListSharedDomainsRequest.getDefaultInstance())
                .map(all -> new SharedDomains(
                        all.getDomainsList().stream().map(SharedDomainJson::of).toList()));
    }
}
