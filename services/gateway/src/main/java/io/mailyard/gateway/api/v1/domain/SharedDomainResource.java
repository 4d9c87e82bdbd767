package io.mailyard.gateway.api.v1.domain;

import io.mailyard.gateway.core.Domains;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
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

    private final Domains domains;

    SharedDomainResource(Domains domains) {
        this.domains = domains;
    }

    @GET
    public Uni<SharedDomains> list() {
        return domains.listShared()
                .map(all ->
                        new SharedDomains(all.stream().map(SharedDomainJson::of).toList()));
    }
}
