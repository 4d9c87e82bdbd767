package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Rules;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.model.Refusal;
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

@Path("/mailboxes/{address}/contact-rules")
@Admits(Permission.MANAGE_MAILBOXES)
public class ContactRuleResource {
    private static final TwoWordField BY_ADDRESS = new TwoWordField("match_type", "exact_email", "domain");

    public record NewRule(
            @Nullable String action,
            @Nullable String matchType,
            @Nullable String matchTarget) {}

    public record RulePatch(
            @Nullable String action, @Nullable String status) {}

    public record RuleJson(
            String id,
            String mailboxId,
            String action,
            String matchType,
            String matchTarget,
            String status,
            String createdAt,
            String updatedAt) {
        static RuleJson of(RuleInfo rule) {
            return new RuleJson(
                    rule.getId(),
                    rule.getMailboxId(),
                    TwoWordField.ALLOWS.word(rule.getAllows()),
                    BY_ADDRESS.word(rule.getTarget().contains("@")),
                    rule.getTarget(),
                    TwoWordField.PAUSED.word(rule.getPaused()),
                    Wire.time(rule.getCreatedAt()),
                    Wire.time(rule.getUpdatedAt()));
        }
    }

    private final Rules rules;

    ContactRuleResource(Rules rules) {
        this.rules = rules;
    }

    @POST
    @ResponseStatus(201)
    public Uni<RuleJson> create(@RestPath String address, NewRule rule) {
        String target = Params.text(Params.required("match_target", rule.matchTarget()));
        boolean byAddress = BY_ADDRESS.required(rule.matchType());
        if (byAddress != target.replaceFirst("^\\*?@", "").contains("@")) {
            throw Refusal.invalid(
                    "With this match_type, match_target must be " + (byAddress ? "an address." : "a domain."));
        }
        return rules.create(address, rule.action(), target, null, null).map(RuleJson::of);
    }

    @GET
    public Uni<List<RuleJson>> list(@RestPath String address) {
        return rules.list(address, Rules.Scope.INCOMING, RuleJson::of);
    }

    @GET
    @Path("/{id}")
    public Uni<RuleJson> get(@RestPath String address, @RestPath String id) {
        return rules.get(address, id, Rules.Scope.INCOMING).map(RuleJson::of);
    }

    @PATCH
    @Path("/{id}")
    public Uni<RuleJson> update(@RestPath String address, @RestPath String id, RulePatch patch) {
        return rules.update(address, id, Rules.Scope.INCOMING, patch.action(), patch.status(), null, null)
                .map(RuleJson::of);
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> delete(@RestPath String address, @RestPath String id) {
        return rules.delete(address, id, Rules.Scope.INCOMING);
    }
}
