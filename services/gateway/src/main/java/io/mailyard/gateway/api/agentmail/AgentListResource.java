package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Rules;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.CreateRuleRequest;
import io.mailyard.proto.mailbox.ListRulesRequest;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.RuleInfo;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** An entry of a list is a contact rule. One of an allow list is exclusive, so that a list with any entry keeps all others out. */
@Path("/v0/lists/{direction}/{type}")
@Admits(Permission.MANAGE_MAILBOXES)
@RefusesNearMisses
public class AgentListResource {
    public record NewEntry(@Nullable String entry, @Nullable String reason) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record ListEntry(
            String entry,
            String organizationId,
            @Nullable String podId,
            @Nullable String inboxId,
            @Nullable String reason,
            String direction,
            String listType,
            String entryType,
            String createdAt) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record EntryPage(int count, int limit, @Nullable String nextPageToken, List<ListEntry> entries) {}

    private final CurrentCaller current;
    private final Rules rules;

    AgentListResource(CurrentCaller current, Rules rules) {
        this.current = current;
        this.rules = rules;
    }

    @POST
    public Uni<ListEntry> create(
            @RestPath String direction, @RestPath String type, NewEntry wish, RoutingContext exchange) {
        ListRulesRequest.Builder list = listOf(direction, type);
        CreateRuleRequest.Builder rule = CreateRuleRequest.newBuilder()
                .setTarget(Params.required("entry", wish.entry()))
                .setOutgoing(list.getOutgoing())
                .setReplies(list.getReplies())
                .setAllows(list.getAllows())
                .setExclusive(list.getAllows())
                .setReason(Params.text(wish.reason()));
        return rules.create(holderOf(exchange), rule).map(made -> shown(made, exchange));
    }

    @GET
    public Uni<EntryPage> list(
            @RestPath String direction,
            @RestPath String type,
            @RestQuery @Nullable String limit,
            @RestQuery("page_token") @Nullable String pageToken,
            RoutingContext exchange) {
        int size = Paging.limit(limit);
        ListRulesRequest.Builder request = listOf(direction, type)
                .setAfterTarget(Params.withPlusRestored(pageToken))
                .setLimit(size + 1);
        return rules.list(holderOf(exchange), request, rule -> shown(rule, exchange))
                .map(found -> found.size() > size
                        ? new EntryPage(size, size, found.get(size - 1).entry(), found.subList(0, size))
                        : new EntryPage(found.size(), size, null, found));
    }

    @GET
    @Path("/{entry}")
    public Uni<ListEntry> get(
            @RestPath String direction, @RestPath String type, @RestPath String entry, RoutingContext exchange) {
        return find(direction, type, entry, exchange).map(rule -> shown(rule, exchange));
    }

    @DELETE
    @Path("/{entry}")
    public Uni<Void> delete(
            @RestPath String direction, @RestPath String type, @RestPath String entry, RoutingContext exchange) {
        return find(direction, type, entry, exchange)
                .chain(rule -> rules.delete(Rules.ref(holderOf(exchange), rule.getId())));
    }

    private Uni<RuleInfo> find(String direction, String type, String entry, RoutingContext exchange) {
        return rules.list(holderOf(exchange), listOf(direction, type).setTarget(entry), rule -> rule)
                .map(found ->
                        found.stream().findFirst().orElseThrow(() -> Refusal.notFound("The list has no such entry.")));
    }

    private static MailboxRef holderOf(RoutingContext exchange) {
        return Levels.inboxOf(exchange)
                .map(inbox -> Mailboxes.withId(inbox.getId()))
                .orElse(Rules.OWN_SCOPE);
    }

    private static ListRulesRequest.Builder listOf(String direction, String type) {
        if (!List.of("send", "receive", "reply").contains(direction)) {
            throw Refusal.invalid("A list's direction is send, receive or reply.");
        }
        return ListRulesRequest.newBuilder()
                .setOutgoing(direction.equals("send"))
                .setReplies(direction.equals("reply"))
                .setAllows(new TwoWordField("A list's type", "allow", "block").required(type));
    }

    private ListEntry shown(RuleInfo rule, RoutingContext exchange) {
        return new ListEntry(
                rule.getTarget(),
                current.caller().getAccountId(),
                Wire.textOrNull(rule.getWorkspaceId()),
                Levels.inboxOf(exchange).map(MailboxInfo::getAddress).orElse(null),
                Wire.textOrNull(rule.getReason()),
                rule.getOutgoing() ? "send" : rule.getReplies() ? "reply" : "receive",
                TwoWordField.ALLOWS.word(rule.getAllows()),
                rule.getTarget().contains("@") ? "email" : "domain",
                Wire.time(rule.getCreatedAt()));
    }
}
