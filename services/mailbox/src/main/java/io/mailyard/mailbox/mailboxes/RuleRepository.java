package io.mailyard.mailbox.mailboxes;

import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.UUID;

@ApplicationScoped
public class RuleRepository implements PanacheRepositoryBase<Rule, UUID> {
    public Uni<Long> countActive(UUID mailbox, boolean allowing) {
        return count("mailboxId = ?1 and allows = ?2 and paused = false", mailbox, allowing);
    }

    Uni<Rule> of(Mailbox mailbox, String id) {
        return Ids.found(
                find("id = ?1 and mailboxId = ?2", Ids.orNotFound(id, "rule"), mailbox.id)
                        .firstResult(),
                "rule");
    }

    Uni<Rule> checkFree(UUID mailbox, String target) {
        return find("mailboxId = ?1 and target = ?2", mailbox, target)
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
