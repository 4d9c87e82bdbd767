package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Webhooks;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.delivery.CreateWebhookRequest;
import io.mailyard.proto.delivery.Focus;
import io.mailyard.proto.delivery.UpdateWebhookRequest;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.wire.Wire;
import io.mailyard.wire.agentmail.AgentMailEventTypes;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** It shows secrets, so it knows only the webhooks that were made through it. */
@Path("/v0/webhooks")
@Admits(Permission.MANAGE_MAILBOXES)
public class AgentWebhookResource {
    private static final String FORMAT = "agentmail";

    public record NewWebhook(
            @Nullable String url,
            @Nullable List<@Nullable String> eventTypes,
            @Nullable List<@Nullable String> inboxIds,
            @Nullable List<@Nullable String> podIds,
            @Nullable String clientId,
            @Nullable Map<String, @Nullable String> headers) {}

    public record WebhookPatch(
            @Nullable List<@Nullable String> eventTypes,
            @Nullable List<@Nullable String> addInboxIds,
            @Nullable List<@Nullable String> removeInboxIds,
            @Nullable List<@Nullable String> addPodIds,
            @Nullable List<@Nullable String> removePodIds) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Webhook(
            String webhookId,
            String url,
            List<String> eventTypes,
            @Nullable List<String> podIds,
            @Nullable List<String> inboxIds,
            String secret,
            boolean enabled,
            String updatedAt,
            String createdAt,
            @Nullable String clientId) {
        static Webhook of(WebhookInfo webhook) {
            Focus focus = webhook.getFocus();
            boolean narrowed = !focus.equals(Focus.getDefaultInstance())
                    || !webhook.getAddress().isEmpty();
            return new Webhook(
                    webhook.getId(),
                    webhook.getUrl(),
                    Webhooks.vendorEvents(webhook),
                    Wire.listOrNull(narrowed ? focus.getWorkspaceIdsList() : nonEmpty(webhook.getWorkspaceId())),
                    Wire.listOrNull(
                            webhook.getAddress().isEmpty() ? focus.getAddressesList() : List.of(webhook.getAddress())),
                    webhook.getSecret(),
                    webhook.getDisabledReason().isEmpty(),
                    Wire.time(webhook.getUpdatedAt()),
                    Wire.time(webhook.getCreatedAt()),
                    Wire.textOrNull(webhook.getClientId()));
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record WebhookPage(
            int count, int limit, @Nullable String nextPageToken, List<Webhook> webhooks) {}

    public record HeaderPatch(
            @Nullable Map<String, @Nullable String> headers,
            @Nullable List<@Nullable String> removeHeaders) {}

    public record HeaderNames(List<String> headerNames) {}

    private final Webhooks webhooks;

    AgentWebhookResource(Webhooks webhooks) {
        this.webhooks = webhooks;
    }

    @POST
    public Uni<Webhook> create(NewWebhook webhook, RoutingContext exchange) {
        List<String> events = events(webhook.eventTypes());
        if (events.isEmpty()) {
            throw Refusal.invalid("event_types needs at least one type.");
        }

        CreateWebhookRequest.Builder wish = Webhooks.inFormat(FORMAT)
                .addAllEvents(events)
                .setFocus(focus(webhook.inboxIds(), webhook.podIds()))
                .putAllHeaders(Webhooks.headers(webhook.headers()))
                .setAddress(
                        Levels.inboxOf(exchange).map(MailboxInfo::getAddress).orElse(""))
                .setClientId(Params.text(webhook.clientId()));
        checkFocus(wish.getAddress(), wish.getFocus());
        return webhooks.create(wish, webhook.url(), exchange.request()).map(made -> Webhook.of(made.getWebhook()));
    }

    @GET
    public Uni<WebhookPage> list(@BeanParam Paging paging, RoutingContext exchange) {
        return webhooks.list(knownTo(exchange))
                .map(all -> paging.cut(all, WebhookInfo::getId))
                .map(page -> new WebhookPage(
                        page.items().size(),
                        paging.limit(),
                        page.nextPageToken(),
                        page.items().stream().map(Webhook::of).toList()));
    }

    @GET
    @Path("/{webhookId}")
    public Uni<Webhook> get(@RestPath String webhookId, RoutingContext exchange) {
        return webhooks.get(webhookId, knownTo(exchange)).map(Webhook::of);
    }

    @GET
    @Path("/{webhookId}/headers")
    public Uni<HeaderNames> headers(@RestPath String webhookId, RoutingContext exchange) {
        return webhooks.get(webhookId, knownTo(exchange)).map(webhook -> new HeaderNames(webhook.getHeaderNamesList()));
    }

    @PATCH
    @Path("/{webhookId}/headers")
    public Uni<Void> updateHeaders(@RestPath String webhookId, HeaderPatch patch, RoutingContext exchange) {
        UpdateWebhookRequest.Builder change = UpdateWebhookRequest.newBuilder()
                .putAllSetHeaders(Webhooks.headers(patch.headers()))
                .addAllRemoveHeaders(Params.texts("remove_headers", patch.removeHeaders()));
        if (change.getSetHeadersCount() + change.getRemoveHeadersCount() == 0) {
            throw Refusal.invalid("Give headers or remove_headers.");
        }
        return webhooks.get(webhookId, knownTo(exchange))
                .chain(() -> webhooks.update(webhookId, change))
                .replaceWithVoid();
    }

    @PATCH
    @Path("/{webhookId}")
    public Uni<Webhook> update(@RestPath String webhookId, WebhookPatch patch, RoutingContext exchange) {
        UpdateWebhookRequest.Builder change = UpdateWebhookRequest.newBuilder()
                .addAllEvents(events(patch.eventTypes()))
                .setAddToFocus(focus(patch.addInboxIds(), patch.addPodIds()))
                .setRemoveFromFocus(focus(patch.removeInboxIds(), patch.removePodIds()));
        return webhooks.get(webhookId, knownTo(exchange))
                .invoke(webhook -> checkFocus(webhook.getAddress(), change.getAddToFocus()))
                .chain(() -> webhooks.update(webhookId, change))
                .map(Webhook::of);
    }

    @DELETE
    @Path("/{webhookId}")
    public Uni<Void> delete(@RestPath String webhookId, RoutingContext exchange) {
        return webhooks.get(webhookId, knownTo(exchange)).chain(() -> webhooks.delete(webhookId));
    }

    private static Predicate<WebhookInfo> knownTo(RoutingContext exchange) {
        Optional<MailboxInfo> inbox = Levels.inboxOf(exchange);
        return webhook -> Webhooks.hasFormat(webhook, FORMAT)
                && (inbox.isEmpty() || inbox.get().getId().equals(webhook.getMailboxId()));
    }

    private static void checkFocus(String inbox, Focus focus) {
        if (!inbox.isEmpty() && !focus.equals(Focus.getDefaultInstance())) {
            throw Refusal.invalid(
                    "An inbox's webhook gets that inbox's mail alone, and takes no further inboxes or pods.");
        }
    }

    private static List<String> nonEmpty(String id) {
        return id.isEmpty() ? List.of() : List.of(id);
    }

    private static List<String> events(@Nullable List<@Nullable String> types) {
        return Params.texts("event_types", types).stream()
                .map(AgentMailEventTypes::toOurs)
                .toList();
    }

    private static Focus focus(@Nullable List<@Nullable String> inboxIds, @Nullable List<@Nullable String> podIds) {
        return Focus.newBuilder()
                .addAllAddresses(Params.texts("inbox_ids", inboxIds))
                .addAllWorkspaceIds(Params.texts("pod_ids", podIds))
                .build();
    }
}
