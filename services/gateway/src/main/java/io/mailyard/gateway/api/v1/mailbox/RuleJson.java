package io.mailyard.gateway.api.v1.mailbox;

import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.proto.mailbox.RuleInfo;
import io.mailyard.wire.Wire;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record RuleJson(
        String id,
        String action,
        String match,
        String direction,
        boolean exclusive,
        @Nullable String reason,
        String status,
        String createdAt) {
    public record RuleList(List<RuleJson> rules) {}

    static RuleJson of(RuleInfo rule) {
        return new RuleJson(
                rule.getId(),
                TwoWordField.ALLOWS.word(rule.getAllows()),
                rule.getTarget(),
                rule.getOutgoing() ? "out" : rule.getReplies() ? "reply" : "in",
                rule.getExclusive(),
                Wire.textOrNull(rule.getReason()),
                TwoWordField.PAUSED.word(rule.getPaused()),
                Wire.time(rule.getCreatedAt()));
    }
}
