package io.mailyard.gateway.core;

import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.proto.mailbox.CreateRuleRequest;
import io.mailyard.proto.mailbox.CreateRuleResponse;
import io.mailyard.proto.mailbox.DeleteRuleRequest;
import io.mailyard.proto.mailbox.GetRuleRequest;
import io.mailyard.proto.mailbox.GetRuleResponse;
import io.mailyard.proto.mailbox.ListRulesRequest;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.RuleInfo;
import io.mailyard.proto.mailbox.RuleRef;
import io.mailyard.proto.mailbox.RuleService;
import io.mailyard.proto.mailbox.UpdateRuleRequest;
import io.mailyard.proto.mailbox.UpdateRuleResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The contact rule calls that the APIs share, for the current request's caller. */
@Singleton
public record Rules(CurrentCaller current, RuleService service) {
    /** In place of a mailbox: the workspace that the caller is confined to, or else its account. */
    public static final MailboxRef OWN_SCOPE = MailboxRef.getDefaultInstance();

    public static RuleRef.Builder ref(MailboxRef holder, String id) {
        return RuleRef.newBuilder().setMailbox(holder).setId(id);
    }

    /** What is null is left as it is. */
    public static UpdateRuleRequest.Builder change(@Nullable String action, @Nullable String status) {
        UpdateRuleRequest.Builder change = UpdateRuleRequest.newBuilder();
        TwoWordField.ALLOWS.read(action).ifPresent(change::setAllows);
        TwoWordField.PAUSED.read(status).ifPresent(change::setPaused);
        return change;
    }

    public Uni<RuleInfo> create(MailboxRef holder, CreateRuleRequest.Builder wish) {
        return service.createRule(
                        wish.setCaller(current.caller()).setMailbox(holder).build())
                .map(CreateRuleResponse::getRule);
    }

    public <T> Uni<List<T>> list(MailboxRef holder, ListRulesRequest.Builder request, Function<RuleInfo, T> shape) {
        return service.listRules(
                        request.setCaller(current.caller()).setMailbox(holder).build())
                .map(found -> found.getRulesList().stream().map(shape).toList());
    }

    public Uni<RuleInfo> get(RuleRef.Builder rule) {
        return service.getRule(GetRuleRequest.newBuilder()
                        .setCaller(current.caller())
                        .setRule(rule)
                        .build())
                .map(GetRuleResponse::getRule);
    }

    public Uni<RuleInfo> update(RuleRef.Builder rule, UpdateRuleRequest.Builder change) {
        return service.updateRule(
                        change.setCaller(current.caller()).setRule(rule).build())
                .map(UpdateRuleResponse::getRule);
    }

    public Uni<Void> delete(RuleRef.Builder rule) {
        return service.deleteRule(DeleteRuleRequest.newBuilder()
                        .setCaller(current.caller())
                        .setRule(rule)
                        .build())
                .replaceWithVoid();
    }
}
