package io.mailyard.mailbox.mailboxes;

import io.mailyard.async.Unis;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.model.AuditAction;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.CreateRuleRequest;
import io.mailyard.proto.mailbox.CreateRuleResponse;
import io.mailyard.proto.mailbox.DeleteRuleRequest;
import io.mailyard.proto.mailbox.DeleteRuleResponse;
import io.mailyard.proto.mailbox.GetRuleRequest;
import io.mailyard.proto.mailbox.GetRuleResponse;
import io.mailyard.proto.mailbox.ListRulesRequest;
import io.mailyard.proto.mailbox.ListRulesResponse;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.RuleInfo;
import io.mailyard.proto.mailbox.RuleService;
import io.mailyard.proto.mailbox.UpdateRuleRequest;
import io.mailyard.proto.mailbox.UpdateRuleResponse;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

@GrpcService
public class RuleRpc implements RuleService {

    private final RuleRepository rules;
    private final MailboxRepository mailboxes;
    private final EntityDatabase database;
    private final MailboxCaps caps;
    private final MailboxOutbox outbox;

    RuleRpc(
            RuleRepository rules,
            MailboxRepository mailboxes,
            EntityDatabase database,
            MailboxCaps caps,
            MailboxOutbox outbox) {
        this.outbox = outbox;
        this.caps = caps;
        this.rules = rules;
        this.mailboxes = mailboxes;
        this.database = database;
    }

    @Override
    public Uni<CreateRuleResponse> createRule(CreateRuleRequest request) {
        Caller caller = request.getCaller();
        return changing(caller, request.getMailbox(), (transaction, holder) -> {
                    Rule rule = new Rule(holder, request);
                    return rules.checkFree(holder.id(), rule.target, rule.outgoing, rule.replies)
                            .call(() -> rules.count("holderId", holder.id()).invoke(caps::checkRules))
                            .chain(() -> rules.persist(rule))
                            .chain(() -> audited(transaction, AuditAction.RULE_CREATED, caller, holder, rule));
                })
                .map(rule -> CreateRuleResponse.newBuilder().setRule(rule).build());
    }

    @Override
    @WithSession
    public Uni<ListRulesResponse> listRules(ListRulesRequest request) {
        Uni<List<RuleInfo>> found = request.getOfAllMailboxes()
                ? rules.ofMailboxesIn(RuleHolder.scopeOf(request.getCaller()), request)
                        .chain(this::withTheirMailboxes)
                : holder(request.getCaller(), request.getMailbox())
                        .chain(holder -> rules.ofHolder(holder, request)
                                .map(all -> all.stream()
                                        .map(rule -> rule.describe(holder))
                                        .toList()));
        return found.map(all -> ListRulesResponse.newBuilder().addAllRules(all).build());
    }

    @Override
    @WithSession
    public Uni<GetRuleResponse> getRule(GetRuleRequest request) {
        return holder(request.getCaller(), request.getRule().getMailbox())
                .chain(holder -> rules.of(holder, request.getRule()).map(rule -> rule.describe(holder)))
                .map(rule -> GetRuleResponse.newBuilder().setRule(rule).build());
    }

    @Override
    public Uni<UpdateRuleResponse> updateRule(UpdateRuleRequest request) {
        Caller caller = request.getCaller();
        return changing(
                        caller,
                        request.getRule().getMailbox(),
                        (transaction, holder) -> rules.of(holder, request.getRule())
                                .call(rule -> retarget(rule, request))
                                .invoke(rule -> rule.apply(request))
                                .chain(rule -> audited(transaction, AuditAction.RULE_UPDATED, caller, holder, rule)))
                .map(rule -> UpdateRuleResponse.newBuilder().setRule(rule).build());
    }

    @Override
    public Uni<DeleteRuleResponse> deleteRule(DeleteRuleRequest request) {
        Caller caller = request.getCaller();
        return changing(
                        caller,
                        request.getRule().getMailbox(),
                        (transaction, holder) -> rules.of(holder, request.getRule())
                                .call(rules::delete)
                                .chain(rule -> audited(transaction, AuditAction.RULE_DELETED, caller, holder, rule)))
                .replaceWith(DeleteRuleResponse.getDefaultInstance());
    }

    private Uni<RuleHolder> holder(Caller caller, MailboxRef mailbox) {
        return mailbox.hasId() || mailbox.hasName()
                ? mailboxes.named(caller, mailbox).map(RuleHolder::of)
                : Uni.createFrom().item(() -> RuleHolder.scopeOf(caller));
    }

    private Uni<RuleInfo> changing(
            Caller caller, MailboxRef mailbox, BiFunction<Transaction, RuleHolder, Uni<RuleInfo>> change) {
        return database.transaction(transaction -> mailboxes
                .lockAccount(transaction, caller)
                .chain(() -> holder(caller, mailbox))
                .chain(holder -> change.apply(transaction, holder)));
    }

    private Uni<List<RuleInfo>> withTheirMailboxes(List<Rule> found) {
        return mailboxes
                .list(
                        "id in ?1",
                        found.stream().map(rule -> rule.holderId).distinct().toList())
                .map(all -> all.stream().collect(Collectors.toMap(mailbox -> mailbox.id, RuleHolder::of)))
                .map(holders -> found.stream()
                        .flatMap(rule ->
                                Stream.ofNullable(holders.get(rule.holderId)).map(rule::describe))
                        .toList());
    }

    private Uni<Void> retarget(Rule rule, UpdateRuleRequest change) {
        String target = change.hasTarget() ? SenderFilter.target(change.getTarget()) : rule.target;
        boolean outgoing = change.hasOutgoing() ? change.getOutgoing() : rule.outgoing;
        boolean replies = !outgoing && (change.hasReplies() ? change.getReplies() : rule.replies);
        return target.equals(rule.target) && outgoing == rule.outgoing && replies == rule.replies
                ? Unis.done()
                : rules.checkFree(rule.holderId, target, outgoing, replies)
                        .invoke(() -> {
                            rule.target = target;
                            rule.outgoing = outgoing;
                            rule.replies = replies;
                        })
                        .replaceWithVoid();
    }

    private Uni<RuleInfo> audited(
            Transaction transaction, AuditAction action, Caller caller, RuleHolder holder, Rule rule) {
        return outbox.audit(transaction, action.by(caller, holder.name()).setDetail(rule.inWords()))
                .replaceWith(rule.describe(holder));
    }
}
