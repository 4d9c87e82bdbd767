package io.mailyard.gateway.core;

import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.proto.mailbox.CreateRuleRequest;
import io.mailyard.proto.mailbox.CreateRuleResponse;
import io.mailyard.proto.mailbox.DeleteRuleRequest;
import io.mailyard.proto.mailbox.GetRuleRequest;
import io.mailyard.proto.mailbox.GetRuleResponse;
import io.mailyard.proto.mailbox.ListRulesRequest;
import io.mailyard.proto.mailbox.RuleInfo;
import io.mailyard.proto.mailbox.RuleRef;
import io.mailyard.proto.mailbox.RuleService;
import io.mailyard.proto.mailbox.UpdateRuleRequest;
import io.mailyard.proto.mailbox.UpdateRuleResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The contact rule calls that the APIs share, for the current request's caller. */
@Singleton
public record Rules(CurrentCaller current, RuleService service) {
    /** Which of a mailbox's rules an API knows. */
    public enum Scope {
        ALL,
        INCOMING
    }

    public Uni<RuleInfo> create(
            String mailbox,
            @Nullable String action,
            String target,
            @Nullable String direction,
            @Nullable String status) {
        return service.createRule(CreateRuleRequest.newBuilder()
                        .setCaller(current.caller())
                        .setMailbox(Params.mailbox(mailbox))
                        .setAllows(TwoWordField.ALLOWS.required(action))
                        .setTarget(target)
                        .setOutgoing(TwoWordField.OUTGOING.read(direction).orElse(false))
                        .setPaused(TwoWordField.PAUSED.read(status).orElse(false))
                        .build())
                .map(CreateRuleResponse::getRule);
    }

    public <T> Uni<List<T>> list(String mailbox, Scope scope, Function<RuleInfo, T> shape) {
        return service.listRules(ListRulesRequest.newBuilder()
                        .setCaller(current.caller())
                        .setMailbox(Params.mailbox(mailbox))
                        .build())
                .map(found -> found.getRulesList().stream()
                        .filter(rule -> scope == Scope.ALL || !rule.getOutgoing())
                        .map(shape)
                        .toList());
    }

    public Uni<RuleInfo> get(String mailbox, String id, Scope scope) {
        return service.getRule(GetRuleRequest.newBuilder()
                        .setCaller(current.caller())
                        .setRule(ref(mailbox, id, scope))
                        .build())
                .map(GetRuleResponse::getRule);
    }

    /** What is null is left as it is. */
    public Uni<RuleInfo> update(
            String mailbox,
            String id,
            Scope scope,
            @Nullable String action,
            @Nullable String status,
            @Nullable String target,
            @Nullable String direction) {
        UpdateRuleRequest.Builder change =
                UpdateRuleRequest.newBuilder().setCaller(current.caller()).setRule(ref(mailbox, id, scope));
        TwoWordField.ALLOWS.read(action).ifPresent(change::setAllows);
        TwoWordField.PAUSED.read(status).ifPresent(change::setPaused);
        TwoWordField.OUTGOING.read(direction).ifPresent(change::setOutgoing);
        Optional.ofNullable(target).ifPresent(change::setTarget);
        return service.updateRule(change.build()).map(UpdateRuleResponse::getRule);
    }

    public Uni<Void> delete(String mailbox, String id, Scope scope) {
        return service.deleteRule(DeleteRuleRequest.newBuilder()
                        .setCaller(current.caller())
                        .setRule(ref(mailbox, id, scope))
                        .build())
                .replaceWithVoid();
    }

    private static RuleRef ref(String mailbox, String id, Scope scope) {
        return RuleRef.newBuilder()
                .setMailbox(Params.mailbox(mailbox))
                .setId(id)
                .setIncomingOnly(scope == Scope.INCOMING)
                .build();
    }
}
