package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Domains;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Inputs;
import io.mailyard.proto.domains.DomainInfo;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/domains")
@Admits(Permission.WHOLE_ACCOUNT)
public class InkboxDomainResource {
    public record DomainJson(
            String id,
            String domain,
            String status,
            boolean isDefault,
            @Nullable String verifiedAt) {
        static DomainJson of(DomainInfo domain) {
            return new DomainJson(
                    domain.getId(),
                    domain.getName(),
                    domain.getStatus(),
                    domain.getIsDefault(),
                    Wire.timeOrNull(domain.getVerifiedAt()));
        }
    }

    public record DefaultDomain(@Nullable String defaultDomain) {}

    private final Domains domains;

    InkboxDomainResource(Domains domains) {
        this.domains = domains;
    }

    @GET
    public Uni<List<DomainJson>> list(@RestQuery @Nullable String status) {
        String wanted = Params.text(status);
        return domains.list()
                .map(all -> all.stream()
                        .filter(domain -> wanted.isEmpty() || wanted.equalsIgnoreCase(domain.getStatus()))
                        .map(DomainJson::of)
                        .toList());
    }

    @POST
    @Path("/{domain}/set-default")
    public Uni<DefaultDomain> setDefault(@RestPath String domain) {
        return domains.setDefault(Inputs.domain(domain).ascii()).map(name -> new DefaultDomain(Wire.textOrNull(name)));
    }
}
