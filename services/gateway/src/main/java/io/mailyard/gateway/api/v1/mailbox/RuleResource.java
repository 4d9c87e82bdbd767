package io.mailyard.gateway.api.v1.mailbox;

import io.mailyard.gateway.core.Rules;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.proto.mailbox.RuleInfo;
import io.mailyard.wire.Wire;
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

@Path("/v1/me/mailboxes/{address}/rules")
@Admits(Permission.MANAGE_MAILBOXES)
public class RuleResource {
    public record RuleFields(
            @Nullable String action,
            @Nullable String match,
            @Nullable String status,
            @Nullable String direction) {}

    public record RuleJson(String id, String action, String match, String direction, String status, String createdAt) {
        static RuleJson of(RuleInfo rule) {
            return new RuleJson(
                    rule.getId(),
                    TwoWordField.ALLOWS.word(rule.getAllows()),
                    rule.getTarget(),
                    TwoWordField.OUTGOING.word(rule.getOutgoing()),
                    TwoWordField.PAUSED.word(rule.getPaused()),
                    Wire.time(rule.getCreatedAt()));
        }
    }

    public record RuleList(List<RuleJson> rules) {}

    private final Rules rules;

    RuleResource(Rules rules) {
        this.rules = rules;
    }

    @POST
    @ResponseStatus(201)
    public Uni<RuleJson> create(@RestPath String address, RuleFields rule) {
        return rules.create(
                        address, rule.action(), Params.required("match", rule.match()), rule.direction(), rule.status())
                .map(RuleJson::of);
    }

    @GET
    public Uni<RuleList> list(@RestPath String address) {
        return rules.list(address, Rules.Scope.ALL, RuleJson::of).map(RuleList::new);
    }

    @PATCH
    @Path("/{id}")
    public Uni<RuleJson> update(@RestPath String address, @RestPath String id, RuleFields patch) {
        return rules.update(
                        address, id, Rules.Scope.ALL, patch.action(), patch.status(), patch.match(), patch.direction())
                .map(RuleJson::of);
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> delete(@RestPath String address, @RestPath String id) {
        return rules.delete(address, id, Rules.Scope.ALL);
    }
}
