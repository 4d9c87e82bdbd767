package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Identities;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.RefusesNearMisses;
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

/** The same rules as a mailbox's, found by their identity. */
@Path("/api/v1/identities/{handle}/mail-contact-rules")
@Admits(Permission.MANAGE_MAILBOXES)
@RefusesNearMisses
public class IdentityRuleResource {

    private final Identities identities;
    private final InkboxRules rules;

    IdentityRuleResource(Identities identities, InkboxRules rules) {
        this.identities = identities;
        this.rules = rules;
    }

    @POST
    @ResponseStatus(201)
    public Uni<InkboxRules.RuleJson> create(@RestPath String handle, InkboxRules.NewRule rule) {
        return mailboxOf(handle).chain(mailbox -> rules.create(mailbox, rule));
    }

    @GET
    public Uni<List<InkboxRules.RuleJson>> list(@RestPath String handle, @BeanParam InkboxRules.RuleQuery query) {
        return identities.get(Handles.typed(handle)).chain(identity -> rules.list(identity, query.toRequest(0)));
    }

    @GET
    @Path("/{id}")
    public Uni<InkboxRules.RuleJson> get(@RestPath String handle, @RestPath String id) {
        return mailboxOf(handle).chain(mailbox -> rules.get(mailbox, id));
    }

    @PATCH
    @Path("/{id}")
    public Uni<InkboxRules.RuleJson> update(@RestPath String handle, @RestPath String id, InkboxRules.RulePatch patch) {
        return mailboxOf(handle).chain(mailbox -> rules.update(mailbox, id, patch));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> delete(@RestPath String handle, @RestPath String id) {
        return mailboxOf(handle).chain(mailbox -> rules.delete(mailbox, id));
    }

    private Uni<MailboxRef> mailboxOf(String handle) {
        return identities
                .get(Handles.typed(handle))
                .map(identity -> Mailboxes.withId(Handles.mailboxOf(identity).getId()));
    }
}
