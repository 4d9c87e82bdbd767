package io.mailyard.gateway.v1.domain;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.domains.AddDomainRequest;
import io.mailyard.proto.domains.ListDomainsRequest;
import io.mailyard.proto.domains.RemoveDomainRequest;
import io.mailyard.proto.domains.VerifyDomainRequest;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/domains")
@Admits(Permission.WHOLE_ACCOUNT)
public class DomainResource {
    public record NewDomain(@Nullable String domain) {}

    public record Domains(List<DomainJson> domains) {}

    private final Call call;
    private final Stubs stubs;

    DomainResource(Call call, Stubs stubs) {
        this.call = call;
        this.stubs = stubs;
    }

    @POST
    @ResponseStatus(201)
    public Uni<DomainJson> add(NewDomain request) {
        return stubs.domains()
                .addDomain(AddDomainRequest.newBuilder()
                        .setCaller(call.caller())
                        .setName(Params.required("domain", request.domain()))
                        .build())
                .map(added -> DomainJson.of(added.getDomain()));
    }

    @GET
    public Uni<Domains> list() {
        return stubs.domains()
                .listDomains(
                        ListDomainsRequest.newBuilder().setCaller(call.caller()).build())
                .map(all -> new Domains(
                        all.getDomainsList().stream().map(DomainJson::of).toList()));
    }

    @POST
    @Path("/{id}/verify")
    public Uni<DomainJson> verify(@RestPath String id) {
        return stubs.domains()
                .verifyDomain(VerifyDomainRequest.newBuilder()
                        .setCaller(call.caller())
                        .setId(id)
                        .build())
                .map(checked -> DomainJson.of(checked.getDomain()));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> remove(@RestPath String id) {
        return stubs.domains()
                .removeDomain(RemoveDomainRequest.newBuilder()
                        .setCaller(call.caller())
                        .setId(id)
                        .build())
                .replaceWithVoid();
    }
}
