package io.mailyard.delivery.webhook;

import io.mailyard.database.Sql;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.delivery.AttemptInfo;
import io.mailyard.proto.delivery.CreateWebhookRequest;
import io.mailyard.proto.delivery.CreateWebhookResponse;
import io.mailyard.proto.delivery.DeleteWebhookRequest;
import io.mailyard.proto.delivery.DeleteWebhookResponse;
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
import io.mailyard.proto.delivery.ListWebhooksResponse;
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
import io.mailyard.proto.delivery.WebhookService;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

@GrpcService
public record WebhookRpc(
        WebhookRegistration registration,
        Webhooks webhooks,
        WebhookQueue deliveries,
        WebhookBodies bodies,
        SharedKeys keys,
        AttemptLog attempts)
        implements WebhookService {
    @Override
    public Uni<CreateWebhookResponse> createWebhook(CreateWebhookRequest request) {
        return registration.register(request);
    }

    @Override
    public Uni<ListWebhooksResponse> listWebhooks(ListWebhooksRequest request) {
        return webhooks.ofAccounts(List.of(request.getCaller().getAccountId()))
                .map(all -> ListWebhooksResponse.newBuilder()
                        .addAllWebhooks(all.stream()
                                .filter(webhook -> webhook.isReachedBy(request.getCaller()))
                                .map(webhooks::describe)
                                .toList())
                        .build());
    }

    @Override
    public Uni<GetWebhookResponse> getWebhook(GetWebhookRequest request) {
        return webhooks.reachable(request.getCaller(), request.getId())
                .map(webhook -> GetWebhookResponse.newBuilder()
                        .setWebhook(webhooks.describe(webhook))
                        .build());
    }

    @Override
    public Uni<UpdateWebhookResponse> updateWebhook(UpdateWebhookRequest request) {
        return webhooks.reachable(request.getCaller(), request.getId())
                .call(webhook -> registration.change(webhook, request))
                .chain(() -> webhooks.reachable(request.getCaller(), request.getId()))
                .map(webhook -> UpdateWebhookResponse.newBuilder()
                        .setWebhook(webhooks.describe(webhook))
                        .build());
    }

    @Override
    public Uni<DeleteWebhookResponse> deleteWebhook(DeleteWebhookRequest request) {
        return webhooks.reachable(request.getCaller(), request.getId())
                .chain(webhook -> webhooks.delete(Sql.of("id = ?", webhook.id()), request.getCaller()))
                .replaceWith(DeleteWebhookResponse.getDefaultInstance());
    }

    @Override
    public Uni<RotateSecretResponse> rotateSecret(RotateSecretRequest request) {
        return webhooks.reachable(request.getCaller(), request.getId()).chain(webhook -> {
            webhook.format().accountKeyRoute().ifPresent(route -> {
                throw Refusal.invalid(
                        "This webhook signs with its account's or its identity's key. Rotate that with " + route + ".");
            });
            return webhooks.rotateSecret(webhook, request.getCaller())
                    .map(secret -> RotateSecretResponse.newBuilder()
                            .setWebhook(webhook.info())
                            .setSecret(secret)
                            .build());
        });
    }

    @Override
    public Uni<RotateSigningKeyResponse> rotateSigningKey(RotateSigningKeyRequest request) {
        return keys.rotate(request.getCaller(), request.getIdentityId())
                .map(key -> RotateSigningKeyResponse.newBuilder()
                        .setKey(key)
                        .setCreatedAt(Times.toProto(Instant.now()))
                        .build());
    }

    @Override
    public Uni<DescribeSigningKeyResponse> describeSigningKey(DescribeSigningKeyRequest request) {
        DescribeSigningKeyResponse.Builder answer = DescribeSigningKeyResponse.newBuilder();
        return keys.madeAt(request.getCaller(), request.getIdentityId())
                .invoke(made -> made.map(Times::toProto).ifPresent(answer::setCreatedAt))
                .replaceWith(answer::build);
    }

    @Override
    public Uni<SendTestResponse> sendTest(SendTestRequest request) {
        return active(request.getCaller(), request.getId())
                .chain(webhook -> {
                    NewDelivery test = bodies.test(webhook);
                    return deliveries.queue(List.of(test)).chain(() -> deliveries.one(webhook, test.id()));
                })
                .map(delivery ->
                        SendTestResponse.newBuilder().setDelivery(delivery).build());
    }

    @Override
    public Uni<ListDeliveriesResponse> listDeliveries(ListDeliveriesRequest request) {
        Sql older = request.getBefore().isEmpty()
                ? Sql.of("true")
                : Sql.of(
                        "id < ?",
                        Ids.parse(request.getBefore())
                                .orElseThrow(() -> Refusal.invalid("before must be a delivery's id.")));
        return webhooks.reachable(request.getCaller(), request.getId())
                .chain(webhook -> deliveries.list(webhook, older, request.getLimit()))
                .map(found -> ListDeliveriesResponse.newBuilder()
                        .addAllDeliveries(found)
                        .build());
    }

    @Override
    public Uni<GetDeliveryResponse> getDelivery(GetDeliveryRequest request) {
        return webhooks.reachable(request.getCaller(), request.getId())
                .chain(webhook -> deliveries.withBody(webhook, Ids.orNotFound(request.getDeliveryId(), "delivery")));
    }

    @Override
    public Uni<ReplayResponse> replay(ReplayRequest request) {
        return active(request.getCaller(), request.getId())
                .chain(webhook ->
                        deliveries.replay(webhook, Ids.orNotFound(request.getDeliveryId(), "delivery"), Ids.next()))
                .map(delivery ->
                        ReplayResponse.newBuilder().setDelivery(delivery).build());
    }

    @Override
    public Uni<ListAttemptsResponse> listAttempts(ListAttemptsRequest request) {
        return attempts.list(request)
                .map(found -> ListAttemptsResponse.newBuilder()
                        .addAllAttempts(
                                found.stream().map(AttemptLog.Entry::attempt).toList())
                        .build());
    }

    @Override
    public Uni<ReplayAttemptResponse> replayAttempt(ReplayAttemptRequest request) {
        return attempts.find(request.getCaller(), request.getFormat(), request.getId())
                .chain(earlier -> active(request.getCaller(), earlier.attempt().getWebhookId())
                        .chain(webhook -> replay(webhook, earlier)))
                .map(next -> ReplayAttemptResponse.newBuilder().setAttempt(next).build());
    }

    private Uni<LoggedAttempt> replay(Webhook webhook, AttemptLog.Entry earlier) {
        if (!webhook.info().getEventsList().contains(earlier.attempt().getEventType())) {
            throw new Refusal(Reason.REASON_EVENT_NOT_SUBSCRIBED, "The webhook no longer takes events of this type.");
        }
        UUID id = Ids.next();
        return deliveries
                .replay(webhook, earlier.deliveryId(), id)
                .replaceWith(earlier.attempt().toBuilder()
                        .setId(id.toString())
                        .setUrl(webhook.info().getUrl())
                        .setReplay(true)
                        .setOutcome(AttemptInfo.newBuilder().setTime(Times.toProto(Instant.now())))
                        .build());
    }

    private Uni<Webhook> active(Caller caller, String id) {
        return webhooks.reachable(caller, id).invoke(webhook -> {
            if (!webhook.info().getDisabledReason().isEmpty()) {
                throw new Refusal(
                        Reason.REASON_WEBHOOK_DISABLED,
                        "The webhook is disabled. " + webhook.info().getDisabledReason()
                                + " Set active to true first.");
            }
        });
    }
}
