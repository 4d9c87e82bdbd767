package io.mailyard.mailbox.mailboxes;

import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.RuleRef;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.UUID;

@ApplicationScoped
public class RuleRepository implements PanacheRepositoryBase<Rule, UUID> {
    public Uni<Long> countActive(UUID mailbox, boolean allowing) {
        return count("mailboxId = ?1 and allows = ?2 and paused = false and outgoing = false", mailbox, allowing);
    }

    Uni<Rule> of(Mailbox mailbox, RuleRef ref) {
        String query = "id = ?1 and mailboxId = ?2" + (ref.getIncomingOnly() ? " and outgoing = false" : "");
        return Ids.found(
                find(query, Ids.orNotFound(ref.getId(), "rule"), mailbox.id).firstResult(), "rule");
    }

    Uni<Rule> checkFree(UUID mailbox, String target, boolean outgoing) {
        return find("mailboxId = ?1 and target = ?2 and outgoing = ?3", mailbox, target, outgoing)
                .firstResult()
                .onItem()
                .ifNotNull()
                .invoke(rule -> {
                    throw Refusal.about(
                            rule.id.toString(),
                            Reason.REASON_RULE_EXISTS,
                            "The mailbox has a rule for " + target + " already.");
                });
    }
}
