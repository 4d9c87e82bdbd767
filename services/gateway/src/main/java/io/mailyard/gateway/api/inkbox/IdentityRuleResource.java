package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Identities;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Rules;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.proto.mailbox.IdentityInfo;
import io.mailyard.proto.mailbox.ListRulesRequest;
import io.mailyard.proto.mailbox.MailboxRef;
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
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The same rules as a mailbox's, found by their identity or across all mailboxes. */
@Path("/api/v1")
@Admits(Permission.MANAGE_MAILBOXES)
@RefusesNearMisses
public class IdentityRuleResource {
    private static final String OF_ONE = "/identities/{handle}/mail-contact-rules";
    private static final int DEFAULT_PAGE = 50;

    private final Identities identities;
    private final InkboxRules rules;

    IdentityRuleResource(Identities identities, InkboxRules rules) {
        this.identities = identities;
        this.rules = rules;
    }

    @POST
    @Path(OF_ONE)
    @ResponseStatus(201)
    public Uni<InkboxRules.RuleJson> create(@RestPath String handle, InkboxRules.NewRule rule) {
        return mailboxOf(handle).chain(mailbox -> rules.create(mailbox, rule));
    }

    @GET
    @Path(OF_ONE)
    public Uni<List<InkboxRules.RuleJson>> list(@RestPath String handle, @BeanParam InkboxRules.RuleQuery query) {
        return identities.get(Handles.typed(handle)).chain(identity -> rulesOf(identity, query.toRequest(0)));
    }

    @GET
    @Path(OF_ONE + "/{id}")
    public Uni<InkboxRules.RuleJson> get(@RestPath String handle, @RestPath String id) {
        return mailboxOf(handle).chain(mailbox -> rules.get(mailbox, id));
    }

    @PATCH
    @Path(OF_ONE + "/{id}")
    public Uni<InkboxRules.RuleJson> update(@RestPath String handle, @RestPath String id, InkboxRules.RulePatch patch) {
        return mailboxOf(handle).chain(mailbox -> rules.update(mailbox, id, patch));
    }

    @DELETE
    @Path(OF_ONE + "/{id}")
    public Uni<Void> delete(@RestPath String handle, @RestPath String id) {
        return mailboxOf(handle).chain(mailbox -> rules.delete(mailbox, id));
    }

    @GET
    @Path("/mail/contact-rules")
    public Uni<List<InkboxRules.RuleJson>> listAll(
            @BeanParam InkboxRules.RuleQuery query,
            @RestQuery("mailbox_id") @Nullable String mailboxId,
            @RestQuery("agent_identity_id") @Nullable String identityId) {
        ListRulesRequest.Builder request = query.toRequest(DEFAULT_PAGE);
        String mailbox = Params.text(mailboxId);
        if (!Params.text(identityId).isEmpty()) {
            return identities
                    .withId(Params.text(identityId))
                    .chain(identity -> mailbox.isEmpty()
                                    || mailbox.equalsIgnoreCase(
                                            identity.getMailbox().getId())
                            ? rulesOf(identity, request)
                            : Uni.createFrom().item(List.of()));
        }
        return mailbox.isEmpty()
                ? rules.list(Rules.OWN_SCOPE, request.setOfAllMailboxes(true))
                : rules.list(Mailboxes.withId(mailbox), request);
    }

    private Uni<List<InkboxRules.RuleJson>> rulesOf(IdentityInfo identity, ListRulesRequest.Builder request) {
        return identity.hasMailbox()
                ? rules.list(Mailboxes.withId(identity.getMailbox().getId()), request)
                : Uni.createFrom().item(List.of());
    }

    private Uni<MailboxRef> mailboxOf(String handle) {
        return identities
                .get(Handles.typed(handle))
                .map(identity -> Mailboxes.withId(Handles.mailboxOf(identity).getId()));
    }
}
