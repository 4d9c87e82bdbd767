package io.mailyard.mailbox.mailboxes;

import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.ListRulesRequest;
import io.mailyard.proto.mailbox.RuleRef;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

@ApplicationScoped
public class RuleRepository implements PanacheRepositoryBase<Rule, UUID> {
    public Uni<Long> countActive(UUID mailbox, boolean allowing) {
        return count(
                "mailboxId = ?1 and allows = ?2 and paused = false and outgoing = false and replies = false and exclusive = false",
                mailbox,
                allowing);
    }

    Uni<Rule> of(RuleHolder holder, RuleRef ref) {
        String query = "id = ?1 and holderId = ?2"
                + (ref.getIncomingOnly() ? " and outgoing = false and replies = false" : "");
        return Ids.found(
                find(query, Ids.orNotFound(ref.getId(), "rule"), holder.id()).firstResult(), "rule");
    }

    Uni<List<Rule>> ofHolder(RuleHolder holder, ListRulesRequest request) {
        return matching("holderId = :scope", holder.id(), request);
    }

    Uni<List<Rule>> ofMailboxesIn(RuleHolder scope, ListRulesRequest request) {
        String column = scope.owner().workspaceId() == null ? "accountId" : "workspaceId";
        return matching(
                "mailboxId in (select m.id from Mailbox m where m." + column + " = :scope)", scope.id(), request);
    }

    Uni<Rule> checkFree(UUID holder, String target, boolean outgoing, boolean replies) {
        return find(
                        "holderId = ?1 and target = ?2 and outgoing = ?3 and replies = ?4",
                        holder,
                        target,
                        outgoing,
                        replies)
                .firstResult()
                .onItem()
                .ifNotNull()
                .invoke(rule -> {
                    throw Refusal.about(
                            rule.id.toString(),
                            Reason.REASON_RULE_EXISTS,
                            "There is a rule for " + target + " already: " + rule.inWords() + ".");
                });
    }

    private Uni<List<Rule>> matching(String scope, UUID id, ListRulesRequest request) {
        StringBuilder query = new StringBuilder(scope);
        Map<String, Object> values = new HashMap<>(Map.of("scope", id));
        query.append(request.hasOutgoing() ? " and outgoing = " + request.getOutgoing() : "")
                .append(request.hasReplies() ? " and replies = " + request.getReplies() : "")
                .append(request.hasAllows() ? " and allows = " + request.getAllows() : "")
                .append(
                        request.hasByAddress()
                                ? " and locate('@', target) " + (request.getByAddress() ? "> 0" : "= 0")
                                : "");
        if (!request.getTarget().isEmpty()) {
            query.append(" and target = :target");
            values.put("target", SenderFilter.target(request.getTarget()));
        }
        if (request.hasAfterTarget()) {
            query.append(" and target > :after order by target");
            values.put("after", request.getAfterTarget());
        } else {
            query.append(" order by createdAt desc, id desc");
        }
        int last = request.getLimit() == 0
                ? Integer.MAX_VALUE - 1
                : (int) Math.min(Integer.MAX_VALUE - 1, request.getOffset() + (long) request.getLimit() - 1);
        return request.getOffset() > last
                ? Uni.createFrom().item(List.of())
                : find(query.toString(), values)
                        .range(request.getOffset(), last)
                        .list();
    }

    /** By a query, for the reason that {@code EntityDatabase} gives. */
    @Override
    public Uni<Void> delete(Rule rule) {
        return delete("id", rule.id).replaceWithVoid();
    }
}
