package io.mailyard.gateway.api.v1.webhook;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.core.Webhooks;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.delivery.CreateWebhookRequest;
import io.mailyard.proto.delivery.UpdateWebhookRequest;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.wire.WebhookStyles;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/webhooks")
@Admits(Permission.MANAGE_MAILBOXES)
public class WebhookResource {
    public record NewWebhook(
            @Nullable String url,
            @Nullable String address,
            @Nullable List<@Nullable String> events,
            @Nullable Map<String, @Nullable String> headers) {}

    public record WebhookPatch(
            @Nullable String url,
            @Nullable List<@Nullable String> events,
            @Nullable Boolean active,
            @Nullable Map<String, @Nullable String> headers) {}

    public record WebhookJson(
            String id,
            String url,
            @Nullable String address,
            List<String> events,
            List<String> headerNames,
            boolean active,
            @Nullable String disabledReason,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String secret,

            String createdAt) {
        static WebhookJson of(WebhookInfo webhook, @Nullable String secret) {
            return new WebhookJson(
                    webhook.getId(),
                    webhook.getUrl(),
                    Wire.textOrNull(webhook.getAddress()),
                    webhook.getEventsList(),
                    webhook.getHeaderNamesList(),
                    webhook.getDisabledReason().isEmpty(),
                    Wire.textOrNull(webhook.getDisabledReason()),
                    secret,
                    Wire.time(webhook.getCreatedAt()));
        }
    }

    public record WebhookList(List<WebhookJson> webhooks) {}

    public record DeliveryList(List<DeliveryJson> deliveries) {}

    public record DeliveryWithBody(@JsonUnwrapped DeliveryJson delivery, String body) {}

    private final Webhooks webhooks;

    WebhookResource(Webhooks webhooks) {
        this.webhooks = webhooks;
    }

    @POST
    @ResponseStatus(201)
    public Uni<WebhookJson> create(NewWebhook webhook, HttpServerRequest request) {
        CreateWebhookRequest.Builder wish = Webhooks.inFormat(WebhookStyles.V1)
                .setAddress(Params.text(webhook.address()))
                .putAllHeaders(Webhooks.headers(webhook.headers()))
                .addAllEvents(events(webhook.events()));
        return webhooks.create(wish, webhook.url(), request)
                .map(made -> WebhookJson.of(made.getWebhook(), made.getSecret()));
    }

    @GET
    public Uni<WebhookList> list() {
        return webhooks.list(any -> true)
                .map(all -> new WebhookList(all.stream()
                        .map(webhook -> WebhookJson.of(webhook, null))
                        .toList()));
    }

    @GET
    @Path("/{id}")
    public Uni<WebhookJson> get(@RestPath String id) {
        return webhooks.get(id).map(found -> WebhookJson.of(found, null));
    }

    @PATCH
    @Path("/{id}")
    public Uni<WebhookJson> update(@RestPath String id, WebhookPatch patch) {
        UpdateWebhookRequest.Builder change = UpdateWebhookRequest.newBuilder().addAllEvents(events(patch.events()));
        Optional.ofNullable(patch.url()).map(Params::text).ifPresent(change::setUrl);
        Optional.ofNullable(patch.active()).ifPresent(change::setActive);
        if (patch.headers() != null) {
            patch.headers().forEach((name, value) -> {
                if (value == null) {
                    change.addRemoveHeaders(name);
                } else {
                    change.putSetHeaders(name, value);
                }
            });
        }
        return webhooks.update(id, change).map(updated -> WebhookJson.of(updated, null));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> delete(@RestPath String id) {
        return webhooks.delete(id);
    }

    @POST
    @Path("/{id}/rotate")
    public Uni<WebhookJson> rotate(@RestPath String id) {
        return webhooks.rotateSecret(id).map(rotated -> WebhookJson.of(rotated.getWebhook(), rotated.getSecret()));
    }

    @POST
    @Path("/{id}/test")
    @ResponseStatus(202)
    public Uni<DeliveryJson> test(@RestPath String id) {
        return webhooks.sendTest(id).map(DeliveryJson::of);
    }

    @GET
    @Path("/{id}/deliveries")
    public Uni<DeliveryList> deliveries(
            @RestPath String id, @RestQuery @Nullable String limit, @RestQuery @Nullable String before) {
        return webhooks.deliveries(id, Params.limit(limit, 50, 100), Params.text(before))
                .map(found ->
                        new DeliveryList(found.stream().map(DeliveryJson::of).toList()));
    }

    @GET
    @Path("/{id}/deliveries/{deliveryId}")
    public Uni<DeliveryWithBody> delivery(@RestPath String id, @RestPath String deliveryId) {
        return webhooks.delivery(id, deliveryId)
                .map(found -> new DeliveryWithBody(DeliveryJson.of(found.getDelivery()), found.getBody()));
    }

    @POST
    @Path("/{id}/deliveries/{deliveryId}/replay")
    @ResponseStatus(202)
    public Uni<DeliveryJson> replay(@RestPath String id, @RestPath String deliveryId) {
        return webhooks.replay(id, deliveryId).map(DeliveryJson::of);
    }

    private static List<String> events(@Nullable List<@Nullable String> given) {
        if (given != null && given.isEmpty()) {
            throw Refusal.invalid("events needs at least one type. To pause a webhook, set active to false.");
        }
        List<String> events =
                given == null ? List.of() : given.stream().map(Params::text).toList();
        if (events.stream().anyMatch(event -> event.toLowerCase(Locale.ROOT).startsWith("message."))) {
            throw Refusal.invalid("Here the events are email.received and its like. For MyAgentMail's message.* events,"
                    + " use the base URL /myagentmail/v1, which has its webhooks.");
        }
        return events;
    }
}
