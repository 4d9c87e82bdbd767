package io.mailyard.gateway.api.v1.mailbox;

import io.mailyard.gateway.core.Rules;
import io.mailyard.gateway.core.Workspaces;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.proto.mailbox.ListRulesRequest;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

/** The rules for all the mail of the account, or of one workspace. */
@Path("/v1")
@Admits(Permission.MANAGE_MAILBOXES)
public class WiderRuleResource {
    private final Rules rules;
    private final Workspaces workspaces;

    WiderRuleResource(Rules rules, Workspaces workspaces) {
        this.rules = rules;
        this.workspaces = workspaces;
    }

    @POST
    @Path("/me/rules")
    @Admits(Permission.WHOLE_ACCOUNT)
    @ResponseStatus(201)
    public Uni<RuleJson> create(RuleFields rule) {
        return rules.create(Rules.OWN_SCOPE, rule.toWish()).map(RuleJson::of);
    }

    @GET
    @Path("/me/rules")
    @Admits(Permission.WHOLE_ACCOUNT)
    public Uni<RuleJson.RuleList> list() {
        return rules.list(Rules.OWN_SCOPE, ListRulesRequest.newBuilder(), RuleJson::of)
                .map(RuleJson.RuleList::new);
    }

    @PATCH
    @Path("/me/rules/{id}")
    @Admits(Permission.WHOLE_ACCOUNT)
    public Uni<RuleJson> update(@RestPath String id, RuleFields patch) {
        return rules.update(Rules.ref(Rules.OWN_SCOPE, id), patch.toChange()).map(RuleJson::of);
    }

    @DELETE
    @Path("/me/rules/{id}")
    @Admits(Permission.WHOLE_ACCOUNT)
    public Uni<Void> delete(@RestPath String id) {
        return rules.delete(Rules.ref(Rules.OWN_SCOPE, id));
    }

    @POST
    @Path("/me/workspaces/{workspaceId}/rules")
    @ResponseStatus(201)
    public Uni<RuleJson> createInWorkspace(@RestPath String workspaceId, RuleFields rule) {
        return workspaces.confineTo(workspaceId).chain(() -> create(rule));
    }

    @GET
    @Path("/me/workspaces/{workspaceId}/rules")
    public Uni<RuleJson.RuleList> listInWorkspace(@RestPath String workspaceId) {
        return workspaces.confineTo(workspaceId).chain(this::list);
    }

    @PATCH
    @Path("/me/workspaces/{workspaceId}/rules/{id}")
    public Uni<RuleJson> updateInWorkspace(@RestPath String workspaceId, @RestPath String id, RuleFields patch) {
        return workspaces.confineTo(workspaceId).chain(() -> update(id, patch));
    }

    @DELETE
    @Path("/me/workspaces/{workspaceId}/rules/{id}")
    public Uni<Void> deleteInWorkspace(@RestPath String workspaceId, @RestPath String id) {
        return workspaces.confineTo(workspaceId).chain(() -> delete(id));
    }
}
