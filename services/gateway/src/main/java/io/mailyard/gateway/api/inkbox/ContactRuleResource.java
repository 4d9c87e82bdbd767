package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

@Path("/mailboxes/{address}/contact-rules")
@Admits(Permission.MANAGE_MAILBOXES)
public class ContactRuleResource {
    private final InkboxRules rules;

    ContactRuleResource(InkboxRules rules) {
        this.rules = rules;
    }

    @POST
    @ResponseStatus(201)
    public Uni<InkboxRules.RuleJson> create(@RestPath String address, InkboxRules.NewRule rule) {
        return rules.create(Params.mailbox(address), rule);
    }

    @GET
    public Uni<List<InkboxRules.RuleJson>> list(@RestPath String address, @BeanParam InkboxRules.RuleQuery query) {
        return rules.list(Params.mailbox(address), query.toRequest(0));
    }

    @GET
    @Path("/{id}")
    public Uni<InkboxRules.RuleJson> get(@RestPath String address, @RestPath String id) {
        return rules.get(Params.mailbox(address), id);
    }

    @PATCH
    @Path("/{id}")
    public Uni<InkboxRules.RuleJson> update(
            @RestPath String address, @RestPath String id, InkboxRules.RulePatch patch) {
        return rules.update(Params.mailbox(address), id, patch);
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> delete(@RestPath String address, @RestPath String id) {
        return rules.delete(Params.mailbox(address), id);
    }
}
