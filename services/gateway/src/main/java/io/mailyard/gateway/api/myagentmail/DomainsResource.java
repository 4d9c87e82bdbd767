package io.mailyard.gateway.api.myagentmail;

import io.mailyard.gateway.core.Domains;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.model.Callers;
import io.mailyard.proto.domains.DnsRecord;
import io.mailyard.proto.domains.DomainInfo;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path(BaseUrlAlias.BASE + "/domains")
@Admits(Permission.WHOLE_ACCOUNT)
@RefusesNearMisses
public class DomainsResource {
    @CamelCase
    public record NewDomain(
            @Nullable String domain, @Nullable String workspaceId) {}

    public record DnsRecordJson(
            String type,
            String name,
            String value,
            @Nullable Integer priority,
            String status) {
        static DnsRecordJson of(DnsRecord record) {
            String status =
                    switch (record.getStatus()) {
                        case "verified" -> "verified";
                        case "mismatch" -> "failed";
                        default -> "pending";
                    };
            return new DnsRecordJson(
                    record.getType(),
                    record.getName(),
                    record.getValue(),
                    record.hasPriority() ? record.getPriority() : null,
                    status);
        }
    }

    @CamelCase
    public record DomainJson(
            String id,
            String domain,
            String status,
            @Nullable String workspaceId,
            List<DnsRecordJson> dnsRecords,
            String createdAt,
            String updatedAt) {
        static DomainJson of(DomainInfo domain) {
            return new DomainJson(
                    domain.getId(),
                    domain.getName(),
                    domain.getStatus(),
                    Wire.textOrNull(domain.getWorkspaceId()),
                    domain.getRecordsList().stream().map(DnsRecordJson::of).toList(),
                    Wire.time(domain.getCreatedAt()),
                    Wire.time(domain.hasVerifiedAt() ? domain.getVerifiedAt() : domain.getCreatedAt()));
        }
    }

    public record DomainList(List<DomainJson> domains) {}

    private final CurrentCaller current;
    private final Domains domains;

    DomainsResource(CurrentCaller current, Domains domains) {
        this.current = current;
        this.domains = domains;
    }

    @POST
    @ResponseStatus(201)
    public Uni<DomainJson> add(NewDomain wish) {
        return domains.add(wish.domain(), wish.workspaceId()).map(DomainJson::of);
    }

    @GET
    public Uni<DomainList> list() {
        return domains.list()
                .map(all -> new DomainList(all.stream().map(DomainJson::of).toList()));
    }

    @GET
    @Path("/{domain}")
    public Uni<DomainJson> get(@RestPath String domain) {
        return domains.get(domain).map(DomainJson::of);
    }

    /** A GET to the vendor, but it can change the domain, which a read-only key may not. */
    @GET
    @Path("/{domain}/verify")
    public Uni<DomainJson> verify(@RestPath String domain) {
        Callers.checkMayChange(current.caller());
        return domains.get(domain).chain(found -> domains.verify(found.getId())).map(DomainJson::of);
    }

    @DELETE
    @Path("/{domain}")
    public Uni<Deleted> remove(@RestPath String domain) {
        return domains.get(domain).chain(found -> domains.remove(found.getId())).replaceWith(Deleted.DONE);
    }
}
