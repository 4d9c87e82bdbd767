package io.mailyard.gateway.api.v1.domain;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.mailyard.async.Unis;
import io.mailyard.gateway.core.Domains;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/domains")
@Admits(Permission.WHOLE_ACCOUNT)
public class DomainResource {
    public record NewDomain(
            @Nullable String domain,
            @JsonAlias("workspaceId") @Nullable String workspaceId) {}

    public record DomainPatch(@Nullable Boolean isDefault) {}

    public record DomainList(List<DomainJson> domains) {}

    private final Domains domains;

    DomainResource(Domains domains) {
        this.domains = domains;
    }

    @POST
    @ResponseStatus(201)
    public Uni<DomainJson> add(NewDomain request) {
        return domains.add(request.domain(), request.workspaceId()).map(DomainJson::of);
    }

    @GET
    public Uni<DomainList> list() {
        return domains.list()
                .map(all -> new DomainList(all.stream().map(DomainJson::of).toList()));
    }

    @POST
    @Path("/{id}/verify")
    public Uni<DomainJson> verify(@RestPath String id) {
        return domains.verify(id).map(DomainJson::of);
    }

    @PATCH
    @Path("/{id}")
    public Uni<DomainJson> update(@RestPath String id, DomainPatch patch) {
        boolean isDefault = Params.required("is_default", patch.isDefault());
        return domains.get(id)
                .call(domain -> domain.getIsDefault() == isDefault
                        ? Unis.done()
                        : domains.setDefault(isDefault ? domain.getName() : ""))
                .map(domain ->
                        DomainJson.of(domain.toBuilder().setIsDefault(isDefault).build()));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> remove(@RestPath String id) {
        return domains.remove(id);
    }
}
