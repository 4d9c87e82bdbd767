package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Domains;
import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.download.Downloads;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v0/domains")
@Admits(Permission.WHOLE_ACCOUNT)
@RefusesNearMisses
public class AgentDomainResource {
    /** Mailyard looks for no other provider's records, so {@code allowConflictingProvider} always holds. */
    public record NewDomain(
            @Nullable String domain,
            @Nullable Boolean allowConflictingProvider,
            @Nullable Boolean feedbackEnabled,
            @Nullable Boolean subdomainsEnabled,
            @Nullable Boolean trackingEnabled) {}

    /** Each has one value here, and any other is refused. */
    public record DomainOptions(
            @Nullable Boolean feedbackEnabled,
            @Nullable Boolean subdomainsEnabled,
            @Nullable Boolean trackingEnabled) {
        void check() {
            Params.refuse(
                    "feedback_enabled", Boolean.FALSE.equals(feedbackEnabled), "always sends a bounce to the inbox");
            Params.refuse(
                    "subdomains_enabled",
                    subdomainsEnabled,
                    "takes mail for a subdomain only once that is added as a domain");
            DraftFields.refuseOpenTracking("tracking_enabled", trackingEnabled);
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record DomainPage(int count, int limit, @Nullable String nextPageToken, List<AgentDomain> domains) {}

    private final Domains domains;

    AgentDomainResource(Domains domains) {
        this.domains = domains;
    }

    @POST
    public Uni<AgentDomain> create(NewDomain wish) {
        new DomainOptions(wish.feedbackEnabled(), wish.subdomainsEnabled(), wish.trackingEnabled()).check();
        return domains.add(wish.domain(), null).map(AgentDomain::whole);
    }

    @GET
    public Uni<DomainPage> list(@BeanParam Paging paging) {
        return domains.list()
                .map(all -> paging.cut(all.stream().map(AgentDomain::listed).toList(), AgentDomain::domainId))
                .map(page -> new DomainPage(page.items().size(), paging.limit(), page.nextPageToken(), page.items()));
    }

    @GET
    @Path("/{domainId}")
    public Uni<AgentDomain> get(@RestPath String domainId) {
        return domains.get(domainId).map(AgentDomain::whole);
    }

    @GET
    @Path("/{domainId}/zone-file")
    public Uni<Void> zoneFile(@RestPath String domainId, HttpServerResponse response) {
        return domains.get(domainId)
                .invoke(domain -> Downloads.asFile(response, domain.getName() + ".zone", "text/dns")
                        .end(AgentDomain.zoneFile(domain)))
                .replaceWithVoid();
    }

    @PATCH
    @Path("/{domainId}")
    public Uni<AgentDomain> update(@RestPath String domainId, DomainOptions patch) {
        patch.check();
        return get(domainId);
    }

    @POST
    @Path("/{domainId}/verify")
    public Uni<Void> verify(@RestPath String domainId) {
        return domains.get(domainId)
                .chain(domain -> domains.verify(domain.getId()))
                .replaceWithVoid();
    }

    @DELETE
    @Path("/{domainId}")
    public Uni<Void> delete(@RestPath String domainId) {
        return domains.get(domainId).chain(domain -> domains.remove(domain.getId()));
    }
}
