package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Rules;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.CreateRuleRequest;
import io.mailyard.proto.mailbox.IdentityInfo;
import io.mailyard.proto.mailbox.ListRulesRequest;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.RuleInfo;
import io.mailyard.proto.mailbox.RuleRef;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Inkbox's contact rules, which are a mailbox's rules for incoming mail, however the mailbox is named. */
@Singleton
public record InkboxRules(Rules rules) {
    private static final TwoWordField BY_ADDRESS = new TwoWordField("match_type", "exact_email", "domain");
    private static final int MAX_PAGE = 200;

    public record NewRule(
            @Nullable String action,
            @Nullable String matchType,
            @Nullable String matchTarget) {}

    public record RulePatch(
            @Nullable String action, @Nullable String status) {}

    public record RuleQuery(
            @RestQuery @Nullable String action,
            @RestQuery("match_type") @Nullable String matchType,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String offset) {
        /** A default of 0 lists all. */
        ListRulesRequest.Builder toRequest(int defaultLimit) {
            ListRulesRequest.Builder request = ListRulesRequest.newBuilder()
                    .setOutgoing(false)
                    .setReplies(false)
                    .setLimit(Params.limit(limit, defaultLimit, MAX_PAGE))
                    .setOffset(Params.offset(offset));
            TwoWordField.ALLOWS.read(action).ifPresent(request::setAllows);
            BY_ADDRESS.read(matchType).ifPresent(request::setByAddress);
            return request;
        }
    }

    public record RuleJson(
            String id,
            String mailboxId,
            @Nullable String agentIdentityId,
            String action,
            String matchType,
            String matchTarget,
            String status,
            String createdAt,
            String updatedAt) {
        static RuleJson of(RuleInfo rule) {
            return new RuleJson(
                    rule.getId(),
                    rule.getMailboxId(),
                    Wire.textOrNull(rule.getIdentityId()),
                    TwoWordField.ALLOWS.word(rule.getAllows()),
                    BY_ADDRESS.word(rule.getTarget().contains("@")),
                    rule.getTarget(),
                    TwoWordField.PAUSED.word(rule.getPaused()),
                    Wire.time(rule.getCreatedAt()),
                    Wire.time(rule.getUpdatedAt()));
        }
    }

    Uni<RuleJson> create(MailboxRef mailbox, NewRule rule) {
        String target = Params.text(Params.required("match_target", rule.matchTarget()));
        boolean byAddress = BY_ADDRESS.required(rule.matchType());
        if (byAddress != target.replaceFirst("^\\*?@", "").contains("@")) {
            throw Refusal.invalid(
                    "With this match_type, match_target must be " + (byAddress ? "an address." : "a domain."));
        }
        return rules.create(
                        mailbox,
                        CreateRuleRequest.newBuilder()
                                .setAllows(TwoWordField.ALLOWS.required(rule.action()))
                                .setTarget(target))
                .map(RuleJson::of);
    }

    Uni<List<RuleJson>> list(MailboxRef mailbox, ListRulesRequest.Builder request) {
        return rules.list(mailbox, request, RuleJson::of);
    }

    Uni<RuleJson> get(MailboxRef mailbox, String id) {
        return rules.get(ref(mailbox, id)).map(RuleJson::of);
    }

    Uni<RuleJson> update(MailboxRef mailbox, String id, RulePatch patch) {
        return rules.update(ref(mailbox, id), Rules.change(patch.action(), patch.status()))
                .map(RuleJson::of);
    }

    Uni<Void> delete(MailboxRef mailbox, String id) {
        return rules.delete(ref(mailbox, id));
    }

    private static RuleRef.Builder ref(MailboxRef mailbox, String id) {
        return Rules.ref(mailbox, id).setIncomingOnly(true);
    }

    Uni<List<RuleJson>> list(IdentityInfo identity, ListRulesRequest.Builder request) {
        return identity.hasMailbox()
                ? list(Mailboxes.withId(identity.getMailbox().getId()), request)
                : Uni.createFrom().item(List.of());
    }
}
