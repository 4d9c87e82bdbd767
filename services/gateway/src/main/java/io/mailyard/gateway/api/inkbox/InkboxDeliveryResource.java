package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Webhooks;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.delivery.AttemptInfo;
import io.mailyard.proto.delivery.ListAttemptsRequest;
import io.mailyard.proto.delivery.LoggedAttempt;
import io.mailyard.wire.InkboxMessage;
import io.mailyard.wire.MessageEventTypes;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What Inkbox calls a delivery is one attempt. */
@Path("/api/v1/webhooks/deliveries")
@Admits(Permission.MANAGE_MAILBOXES)
public class InkboxDeliveryResource {
    private static final int DEFAULT_PAGE = 50;
    private static final int MAX_PAGE = 200;

    public record DeliveryJson(
            String id,
            String organizationId,
            String webhookSubscriptionId,
            String eventId,
            String eventType,
            String url,
            String requestPayload,
            @Nullable Integer responseStatus,
            @Nullable String responseBody,
            @Nullable String errorDetail,
            @Nullable Integer durationMs,
            boolean isReplay,
            String createdAt) {}

    public record Deliveries(List<DeliveryJson> deliveries) {}

    private final CurrentCaller current;
    private final Webhooks webhooks;

    InkboxDeliveryResource(CurrentCaller current, Webhooks webhooks) {
        this.current = current;
        this.webhooks = webhooks;
    }

    @GET
    public Uni<Deliveries> list(
            @RestQuery("subscription_id") @Nullable String subscriptionId,
            @RestQuery("event_type") @Nullable String eventType,
            @RestQuery @Nullable String success,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String offset) {
        ListAttemptsRequest.Builder request = ListAttemptsRequest.newBuilder()
                .setFormat(SubscriptionResource.FORMAT)
                .setWebhookId(Params.text(subscriptionId))
                .setLimit(Params.limit(limit, DEFAULT_PAGE, MAX_PAGE))
                .setOffset(Params.offset(offset));
        if (!Params.text(eventType).isEmpty()) {
            request.setEventType(
                    MessageEventTypes.toOurs("event_type", Params.text(eventType), SubscriptionResource.EVENT_TYPES));
        }
        if (!Params.text(success).isEmpty()) {
            request.setSucceeded(Params.flag("success", success));
        }
        return webhooks.attempts(request)
                .map(found -> new Deliveries(found.stream().map(this::shown).toList()));
    }

    @POST
    @Path("/{id}/replay")
    public Uni<DeliveryJson> replay(@RestPath String id) {
        return webhooks.replayAttempt(SubscriptionResource.FORMAT, id).map(this::shown);
    }

    private DeliveryJson shown(LoggedAttempt attempt) {
        AttemptInfo outcome = attempt.getOutcome();
        boolean answered = outcome.getStatus() != 0;
        boolean ended = answered || !outcome.getText().isEmpty();
        return new DeliveryJson(
                attempt.getId(),
                current.caller().getAccountId(),
                attempt.getWebhookId(),
                InkboxMessage.EVENT_PREFIX + attempt.getEventId(),
                MessageEventTypes.fromOurs(attempt.getEventType()),
                attempt.getUrl(),
                attempt.getBody(),
                answered ? outcome.getStatus() : null,
                answered ? outcome.getText() : null,
                answered ? null : Wire.textOrNull(outcome.getText()),
                ended ? outcome.getDurationMs() : null,
                attempt.getReplay(),
                Wire.time(outcome.getTime()));
    }
}
