package io.mailyard.gateway.api.inkbox;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Webhooks;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.proto.delivery.CreateWebhookRequest;
import io.mailyard.proto.delivery.UpdateWebhookRequest;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/webhooks/subscriptions")
@Admits(Permission.MANAGE_MAILBOXES)
@RefusesNearMisses
public class SubscriptionResource {
    static final String FORMAT = "inkbox_subscription";
    static final List<String> EVENT_TYPES = List.of(
            "message.received",
            "message.sent",
            "message.forwarded",
            "message.delivered",
            "message.bounced",
            "message.failed");

    public record NewSubscription(
            @Nullable String mailboxId,
            @Nullable String url,
            @Nullable List<@Nullable String> eventTypes,
            @Nullable ObjectNode contextConfig) {}

    public record SubscriptionPatch(
            @Nullable String url,
            @Nullable List<@Nullable String> eventTypes,
            @Nullable ObjectNode contextConfig) {}

    /** The SDK needs {@code phoneNumberId} to be there, and it is always null. */
    public record SubscriptionJson(
            String id,
            String organizationId,
            String mailboxId,
            @Nullable String phoneNumberId,
            @Nullable String ownerIdentityId,
            String url,
            List<String> eventTypes,
            String status,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String disabledReason,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String signingKey,

            String createdAt,
            String updatedAt) {}

    public record Subscriptions(List<SubscriptionJson> subscriptions) {}

    private final CurrentCaller current;
    private final Mailboxes mailboxes;
    private final Webhooks webhooks;

    SubscriptionResource(CurrentCaller current, Mailboxes mailboxes, Webhooks webhooks) {
        this.current = current;
        this.mailboxes = mailboxes;
        this.webhooks = webhooks;
    }

    @POST
    @ResponseStatus(201)
    public Uni<SubscriptionJson> create(NewSubscription wish, HttpServerRequest request) {
        refuseContext(wish.contextConfig());
        CreateWebhookRequest.Builder webhook = Webhooks.inFormat(FORMAT).addAllEvents(events(wish.eventTypes()));
        return mailboxes
                .get(Mailboxes.withId(Params.required("mailbox_id", wish.mailboxId())))
                .chain(mailbox -> webhooks.create(
                        webhook.setAddress(mailbox.getAddress()).setIdentityId(mailbox.getIdentityId()),
                        wish.url(),
                        request))
                .map(made -> shown(made.getWebhook(), made.getNewSigningKey()));
    }

    @GET
    public Uni<Subscriptions> list(
            @RestQuery("mailbox_id") @Nullable String mailboxId,
            @RestQuery @Nullable String url,
            @RestQuery("event_type") @Nullable String eventType) {
        return webhooks.list(webhook -> isSubscription(webhook)
                        && matches(mailboxId, webhook.getMailboxId()::equalsIgnoreCase)
                        && matches(url, webhook.getUrl()::equals)
                        && matches(eventType, Webhooks.vendorEvents(webhook)::contains))
                .map(all -> new Subscriptions(
                        all.stream().map(webhook -> shown(webhook, "")).toList()));
    }

    @GET
    @Path("/{id}")
    public Uni<SubscriptionJson> get(@RestPath String id) {
        return webhooks.get(id, SubscriptionResource::isSubscription).map(webhook -> shown(webhook, ""));
    }

    /** Inkbox has no switch for one that was disabled for failing, so giving its URL again enables it. */
    @PATCH
    @Path("/{id}")
    public Uni<SubscriptionJson> update(@RestPath String id, SubscriptionPatch patch) {
        refuseContext(patch.contextConfig());
        UpdateWebhookRequest.Builder change = UpdateWebhookRequest.newBuilder()
                .addAllEvents(patch.eventTypes() == null ? List.of() : events(patch.eventTypes()));
        Optional.ofNullable(patch.url())
                .ifPresent(url -> change.setUrl(Params.text(url)).setActive(true));
        return get(id).chain(() -> webhooks.update(id, change)).map(webhook -> shown(webhook, ""));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> delete(@RestPath String id) {
        return get(id).chain(() -> webhooks.delete(id));
    }

    private SubscriptionJson shown(WebhookInfo webhook, String signingKey) {
        return new SubscriptionJson(
                webhook.getId(),
                current.caller().getAccountId(),
                webhook.getMailboxId(),
                null,
                Wire.textOrNull(webhook.getIdentityId()),
                webhook.getUrl(),
                Webhooks.vendorEvents(webhook),
                "active",
                Wire.textOrNull(webhook.getDisabledReason()),
                Wire.textOrNull(signingKey),
                Wire.time(webhook.getCreatedAt()),
                Wire.time(webhook.getUpdatedAt()));
    }

    private static boolean isSubscription(WebhookInfo webhook) {
        return Webhooks.hasFormat(webhook, FORMAT);
    }

    private static boolean matches(@Nullable String filter, Predicate<String> test) {
        return Params.text(filter).isEmpty() || test.test(Params.text(filter));
    }

    private static List<String> events(@Nullable List<@Nullable String> types) {
        return Webhooks.ourEvents("event_types", types, EVENT_TYPES);
    }

    private static void refuseContext(@Nullable ObjectNode config) {
        Params.refuse("context_config", config != null && !config.isEmpty(), "adds no earlier mail to an event");
    }
}
