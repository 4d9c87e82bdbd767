package io.mailyard.gateway.api.v1.mailbox;

import io.mailyard.gateway.core.Rules;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.ListRulesRequest;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/me/mailboxes/{address}/rules")
@Admits(Permission.MANAGE_MAILBOXES)
public class RuleResource {

    private final Rules rules;

    RuleResource(Rules rules) {
        this.rules = rules;
    }

    @POST
    @ResponseStatus(201)
    public Uni<RuleJson> create(@RestPath String address, RuleFields rule) {
        return rules.create(Params.mailbox(address), rule.toWish()).map(RuleJson::of);
    }

    @GET
    public Uni<RuleJson.RuleList> list(@RestPath String address) {
        return rules.list(Params.mailbox(address), ListRulesRequest.newBuilder(), RuleJson::of)
                .map(RuleJson.RuleList::new);
    }

    @PATCH
    @Path("/{id}")
    public Uni<RuleJson> update(@RestPath String address, @RestPath String id, RuleFields patch) {
        return rules.update(Rules.ref(Params.mailbox(address), id), patch.toChange())
                .map(RuleJson::of);
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> delete(@RestPath String address, @RestPath String id) {
        return rules.delete(Rules.ref(Params.mailbox(address), id));
    }
}
