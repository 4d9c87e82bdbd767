package io.mailyard.gateway.api.v1.mailbox;

import io.mailyard.gateway.core.Rules;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.CreateRuleRequest;
import io.mailyard.proto.mailbox.UpdateRuleRequest;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The body of a new contact rule, or of a change to one. */
public record RuleFields(
        @Nullable String action,
        @Nullable String match,
        @Nullable String status,
        @Nullable String direction,
        @Nullable Boolean exclusive,
        @Nullable String reason) {
    CreateRuleRequest.Builder toWish() {
        String kind = direction == null ? "in" : kindOf(direction);
        return CreateRuleRequest.newBuilder()
                .setTarget(Params.required("match", match))
                .setAllows(TwoWordField.ALLOWS.required(action))
                .setPaused(TwoWordField.PAUSED.read(status).orElse(false))
                .setOutgoing(kind.equals("out"))
                .setReplies(kind.equals("reply"))
                .setExclusive(Boolean.TRUE.equals(exclusive))
                .setReason(Params.text(reason));
    }

    UpdateRuleRequest.Builder toChange() {
        UpdateRuleRequest.Builder change = Rules.change(action, status);
        Optional.ofNullable(direction)
                .map(RuleFields::kindOf)
                .ifPresent(kind -> change.setOutgoing(kind.equals("out")).setReplies(kind.equals("reply")));
        Optional.ofNullable(match).ifPresent(change::setTarget);
        Optional.ofNullable(exclusive).ifPresent(change::setExclusive);
        Optional.ofNullable(reason).ifPresent(change::setReason);
        return change;
    }

    private static String kindOf(String direction) {
        String kind = Params.text(direction).toLowerCase(Locale.ROOT);
        if (!List.of("in", "out", "reply").contains(kind)) {
            throw Refusal.invalid("direction must be in, out or reply.");
        }
        return kind;
    }
}
