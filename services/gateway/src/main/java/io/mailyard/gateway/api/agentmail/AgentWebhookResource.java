package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Webhooks;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.delivery.CreateWebhookRequest;
import io.mailyard.proto.delivery.Focus;
import io.mailyard.proto.delivery.UpdateWebhookRequest;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.wire.Wire;
import io.mailyard.wire.agentmail.AgentMailEventTypes;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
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
            return new Webhook(
                    webhook.getId(),
                    webhook.getUrl(),
                    webhook.getEventsList().stream()
                            .map(AgentMailEventTypes::fromOurs)
                            .toList(),
                    Wire.listOrNull(webhook.getFocus().getWorkspaceIdsList()),
                    Wire.listOrNull(webhook.getFocus().getAddressesList()),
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

    private final Webhooks webhooks;

    AgentWebhookResource(Webhooks webhooks) {
        this.webhooks = webhooks;
    }

    @POST
    public Uni<Webhook> create(NewWebhook webhook, HttpServerRequest request) {
        List<String> events = events(webhook.eventTypes());
        if (events.isEmpty()) {
            throw Refusal.invalid("event_types needs at least one type.");
        }
        if (webhook.headers() != null && !webhook.headers().isEmpty()) {
            throw Refusal.invalid("Mailyard adds no headers of yours to a delivery. Check its signature instead.");
        }
        CreateWebhookRequest.Builder wish = Webhooks.inFormat(FORMAT)
                .addAllEvents(events)
                .setFocus(focus(webhook.inboxIds(), webhook.podIds()))
                .setClientId(Params.text(webhook.clientId()));
        return webhooks.create(wish, webhook.url(), request).map(made -> Webhook.of(made.getWebhook()));
    }

    @GET
    public Uni<WebhookPage> list(@BeanParam Paging paging) {
        return webhooks.list(AgentWebhookResource::isOurs)
                .map(all -> paging.cut(all, WebhookInfo::getId))
                .map(page -> new WebhookPage(
                        page.items().size(),
                        paging.limit(),
                        page.nextPageToken(),
                        page.items().stream().map(Webhook::of).toList()));
    }

    @GET
    @Path("/{webhookId}")
    public Uni<Webhook> get(@RestPath String webhookId) {
        return find(webhookId).map(Webhook::of);
    }

    @PATCH
    @Path("/{webhookId}")
    public Uni<Webhook> update(@RestPath String webhookId, WebhookPatch patch) {
        UpdateWebhookRequest.Builder change = UpdateWebhookRequest.newBuilder()
                .addAllEvents(events(patch.eventTypes()))
                .setAddToFocus(focus(patch.addInboxIds(), patch.addPodIds()))
                .setRemoveFromFocus(focus(patch.removeInboxIds(), patch.removePodIds()));
        return find(webhookId).chain(() -> webhooks.update(webhookId, change)).map(Webhook::of);
    }

    @DELETE
    @Path("/{webhookId}")
    public Uni<Void> delete(@RestPath String webhookId) {
        return find(webhookId).chain(() -> webhooks.delete(webhookId));
    }

    private Uni<WebhookInfo> find(String id) {
        return webhooks.get(id).invoke(webhook -> {
            if (!isOurs(webhook)) {
                throw Ids.unknown("webhook");
            }
        });
    }

    private static boolean isOurs(WebhookInfo webhook) {
        return Webhooks.hasFormat(webhook, FORMAT);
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
