package io.mailyard.gateway.core;

import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.delivery.CreateWebhookRequest;
import io.mailyard.proto.delivery.CreateWebhookResponse;
import io.mailyard.proto.delivery.DeleteWebhookRequest;
import io.mailyard.proto.delivery.DeliveryInfo;
import io.mailyard.proto.delivery.DescribeSigningKeyRequest;
import io.mailyard.proto.delivery.DescribeSigningKeyResponse;
import io.mailyard.proto.delivery.GetDeliveryRequest;
import io.mailyard.proto.delivery.GetDeliveryResponse;
import io.mailyard.proto.delivery.GetWebhookRequest;
import io.mailyard.proto.delivery.GetWebhookResponse;
import io.mailyard.proto.delivery.ListAttemptsRequest;
import io.mailyard.proto.delivery.ListAttemptsResponse;
import io.mailyard.proto.delivery.ListDeliveriesRequest;
import io.mailyard.proto.delivery.ListDeliveriesResponse;
import io.mailyard.proto.delivery.ListWebhooksRequest;
import io.mailyard.proto.delivery.LoggedAttempt;
import io.mailyard.proto.delivery.ReplayAttemptRequest;
import io.mailyard.proto.delivery.ReplayAttemptResponse;
import io.mailyard.proto.delivery.ReplayRequest;
import io.mailyard.proto.delivery.ReplayResponse;
import io.mailyard.proto.delivery.RotateSecretRequest;
import io.mailyard.proto.delivery.RotateSecretResponse;
import io.mailyard.proto.delivery.RotateSigningKeyRequest;
import io.mailyard.proto.delivery.RotateSigningKeyResponse;
import io.mailyard.proto.delivery.SendTestRequest;
import io.mailyard.proto.delivery.SendTestResponse;
import io.mailyard.proto.delivery.UpdateWebhookRequest;
import io.mailyard.proto.delivery.UpdateWebhookResponse;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.delivery.WebhookService;
import io.mailyard.proto.mail.Header;
import io.mailyard.wire.MessageEventTypes;
import io.mailyard.wire.WebhookStyles;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The webhook calls that the APIs share, for the current request's caller. */
@Singleton
public record Webhooks(CurrentCaller current, WebhookService service, ClientSettings clients) {
    public static boolean hasFormat(WebhookInfo webhook, String format) {
        return WebhookStyles.formatOf(webhook.getFormat(), webhook.getStyle()).equals(format);
    }

    /** The format is the name of a {@code WebhookFormat} in the delivery service. */
    public static CreateWebhookRequest.Builder inFormat(String format) {
        return CreateWebhookRequest.newBuilder().setFormat(format).setStyle(WebhookStyles.styleOf(format));
    }

    /** For the vendors whose types are ours with {@code message.} in front. At least one must be given. */
    public static List<String> ourEvents(String field, @Nullable List<@Nullable String> given, List<String> vendors) {
        List<String> events = Params.texts(field, given).stream()
                .map(type -> MessageEventTypes.toOurs(field, type, vendors))
                .toList();
        if (events.isEmpty()) {
            throw Refusal.invalid(field + " needs at least one type.");
        }
        return events;
    }

    public static List<String> vendorEvents(WebhookInfo webhook) {
        return webhook.getEventsList().stream().map(MessageEventTypes::fromOurs).toList();
    }

    /** Empty for a field that is absent. */
    public static Map<String, String> headers(@Nullable Map<String, @Nullable String> given) {
        return DraftFields.headers(given).stream().collect(Collectors.toMap(Header::getName, Header::getValue));
    }

    public Uni<CreateWebhookResponse> create(
            CreateWebhookRequest.Builder wish, @Nullable String url, HttpServerRequest request) {
        return service.createWebhook(wish.setCaller(current.caller())
                .setUrl(Params.text(Params.required("url", url)))
                .setOrigin(Client.of(request, clients).ownOrigin())
                .build());
    }

    public Uni<List<WebhookInfo>> list(Predicate<WebhookInfo> wanted) {
        return service.listWebhooks(ListWebhooksRequest.newBuilder()
                        .setCaller(current.caller())
                        .build())
                .map(all -> all.getWebhooksList().stream().filter(wanted).toList());
    }

    public Uni<WebhookInfo> get(String id) {
        return service.getWebhook(GetWebhookRequest.newBuilder()
                        .setCaller(current.caller())
                        .setId(id)
                        .build())
                .map(GetWebhookResponse::getWebhook);
    }

    /** For an API that knows only some webhooks. Any other is not found. */
    public Uni<WebhookInfo> get(String id, Predicate<WebhookInfo> known) {
        return get(id).invoke(webhook -> {
            if (!known.test(webhook)) {
                throw Ids.unknown("webhook");
            }
        });
    }

    public Uni<WebhookInfo> update(String id, UpdateWebhookRequest.Builder change) {
        return service.updateWebhook(
                        change.setCaller(current.caller()).setId(id).build())
                .map(UpdateWebhookResponse::getWebhook);
    }

    public Uni<Void> delete(String id) {
        return service.deleteWebhook(DeleteWebhookRequest.newBuilder()
                        .setCaller(current.caller())
                        .setId(id)
                        .build())
                .replaceWithVoid();
    }

    public Uni<RotateSecretResponse> rotateSecret(String id) {
        return service.rotateSecret(RotateSecretRequest.newBuilder()
                .setCaller(current.caller())
                .setId(id)
                .build());
    }

    /** That of an identity which the caller has found, or with no id that of the account. */
    public Uni<RotateSigningKeyResponse> rotateSigningKey(String identityId) {
        return service.rotateSigningKey(RotateSigningKeyRequest.newBuilder()
                .setCaller(current.caller())
                .setIdentityId(identityId)
                .build());
    }

    /** Likewise. */
    public Uni<DescribeSigningKeyResponse> describeSigningKey(String identityId) {
        return service.describeSigningKey(DescribeSigningKeyRequest.newBuilder()
                .setCaller(current.caller())
                .setIdentityId(identityId)
                .build());
    }

    public Uni<List<LoggedAttempt>> attempts(ListAttemptsRequest.Builder request) {
        return service.listAttempts(request.setCaller(current.caller()).build())
                .map(ListAttemptsResponse::getAttemptsList);
    }

    public Uni<LoggedAttempt> replayAttempt(String format, String id) {
        return service.replayAttempt(ReplayAttemptRequest.newBuilder()
                        .setCaller(current.caller())
                        .setFormat(format)
                        .setId(id)
                        .build())
                .map(ReplayAttemptResponse::getAttempt);
    }

    public Uni<DeliveryInfo> sendTest(String id) {
        return service.sendTest(SendTestRequest.newBuilder()
                        .setCaller(current.caller())
                        .setId(id)
                        .build())
                .map(SendTestResponse::getDelivery);
    }

    public Uni<List<DeliveryInfo>> deliveries(String id, int limit, String before) {
        return service.listDeliveries(ListDeliveriesRequest.newBuilder()
                        .setCaller(current.caller())
                        .setId(id)
                        .setLimit(limit)
                        .setBefore(before)
                        .build())
                .map(ListDeliveriesResponse::getDeliveriesList);
    }

    public Uni<DeliveryInfo> replay(String id, String deliveryId) {
        return service.replay(ReplayRequest.newBuilder()
                        .setCaller(current.caller())
                        .setId(id)
                        .setDeliveryId(deliveryId)
                        .build())
                .map(ReplayResponse::getDelivery);
    }

    public Uni<GetDeliveryResponse> delivery(String id, String deliveryId) {
        return service.getDelivery(GetDeliveryRequest.newBuilder()
                .setCaller(current.caller())
                .setId(id)
                .setDeliveryId(deliveryId)
                .build());
    }
}
