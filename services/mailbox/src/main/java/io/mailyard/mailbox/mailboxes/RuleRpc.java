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
import io.mailyard.proto.mailbox.RuleRef;
import io.mailyard.proto.mailbox.RuleService;
import io.mailyard.proto.mailbox.UpdateRuleRequest;
import io.mailyard.proto.mailbox.UpdateRuleResponse;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import java.time.Instant;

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
        String target = SenderFilter.target(request.getTarget());
        return database.transaction(transaction -> mailboxes
                        .locked(transaction, request.getCaller(), request.getMailbox())
                        .call(mailbox -> rules.checkFree(mailbox.id, target, request.getOutgoing()))
                        .call(mailbox -> rules.count("mailboxId", mailbox.id).invoke(caps::checkRules))
                        .chain(mailbox -> rules.persist(new Rule(
                                mailbox.id, target, request.getAllows(), request.getOutgoing(), request.getPaused())))
                        .call(rule -> audit(transaction, AuditAction.RULE_CREATED, request.getCaller(), rule)))
                .map(rule ->
                        CreateRuleResponse.newBuilder().setRule(rule.describe()).build());
    }

    @Override
    @WithSession
    public Uni<ListRulesResponse> listRules(ListRulesRequest request) {
        return mailboxes
                .named(request.getCaller(), request.getMailbox())
                .chain(mailbox -> rules.list("mailboxId = ?1 order by createdAt desc, id desc", mailbox.id))
                .map(all -> ListRulesResponse.newBuilder()
                        .addAllRules(all.stream().map(Rule::describe).toList())
                        .build());
    }

    @Override
    @WithSession
    public Uni<GetRuleResponse> getRule(GetRuleRequest request) {
        return mailboxes
                .named(request.getCaller(), request.getRule().getMailbox())
                .chain(mailbox -> rules.of(mailbox, request.getRule()))
                .map(rule ->
                        GetRuleResponse.newBuilder().setRule(rule.describe()).build());
    }

    @Override
    public Uni<UpdateRuleResponse> updateRule(UpdateRuleRequest request) {
        return database.transaction(transaction -> locked(transaction, request.getCaller(), request.getRule())
                .call(rule -> retarget(
                        rule,
                        request.hasTarget() ? SenderFilter.target(request.getTarget()) : rule.target,
                        request.hasOutgoing() ? request.getOutgoing() : rule.outgoing))
                .invoke(rule -> {
                    rule.allows = request.hasAllows() ? request.getAllows() : rule.allows;
                    rule.paused = request.hasPaused() ? request.getPaused() : rule.paused;
                    rule.updatedAt = Instant.now();
                })
                .call(rule -> audit(transaction, AuditAction.RULE_UPDATED, request.getCaller(), rule))
                .map(rule ->
                        UpdateRuleResponse.newBuilder().setRule(rule.describe()).build()));
    }

    @Override
    public Uni<DeleteRuleResponse> deleteRule(DeleteRuleRequest request) {
        return database.transaction(transaction -> locked(transaction, request.getCaller(), request.getRule())
                        .call(rule -> audit(transaction, AuditAction.RULE_DELETED, request.getCaller(), rule))
                        .chain(rules::delete))
                .replaceWith(DeleteRuleResponse.getDefaultInstance());
    }

    private Uni<Rule> locked(Transaction transaction, Caller caller, RuleRef ref) {
        return mailboxes.locked(transaction, caller, ref.getMailbox()).chain(mailbox -> rules.of(mailbox, ref));
    }

    private Uni<Void> retarget(Rule rule, String target, boolean outgoing) {
        return target.equals(rule.target) && outgoing == rule.outgoing
                ? Unis.done()
                : rules.checkFree(rule.mailboxId, target, outgoing)
                        .invoke(() -> {
                            rule.target = target;
                            rule.outgoing = outgoing;
                        })
                        .replaceWithVoid();
    }

    private Uni<Void> audit(Transaction transaction, AuditAction action, Caller caller, Rule rule) {
        String detail = (rule.allows ? "allow " : "block ")
                + (rule.outgoing ? "sending to " : "")
                + rule.target
                + (rule.paused ? ", paused" : "");
        return mailboxes
                .findById(rule.mailboxId)
                .chain(mailbox -> outbox.audit(
                        transaction, action.by(caller, mailbox.address).setDetail(detail)));
    }
}
