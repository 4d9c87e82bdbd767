package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Identities;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Rules;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.ListRulesRequest;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The rules of all the caller's mailboxes. */
@Path("/api/v1/mail/contact-rules")
@Admits(Permission.MANAGE_MAILBOXES)
public class AllRulesResource {
    private static final int DEFAULT_PAGE = 50;

    private final Identities identities;
    private final InkboxRules rules;

    AllRulesResource(Identities identities, InkboxRules rules) {
        this.identities = identities;
        this.rules = rules;
    }

    @GET
    public Uni<List<InkboxRules.RuleJson>> list(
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
                            ? rules.list(identity, request)
                            : Uni.createFrom().item(List.of()));
        }
        return mailbox.isEmpty()
                ? rules.list(Rules.OWN_SCOPE, request.setOfAllMailboxes(true))
                : rules.list(Mailboxes.withId(mailbox), request);
    }
}
