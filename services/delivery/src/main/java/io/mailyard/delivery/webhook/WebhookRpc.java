package io.mailyard.delivery.webhook;

import io.mailyard.database.Sql;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.delivery.CreateWebhookRequest;
import io.mailyard.proto.delivery.CreateWebhookResponse;
import io.mailyard.proto.delivery.DeleteWebhookRequest;
import io.mailyard.proto.delivery.DeleteWebhookResponse;
import io.mailyard.proto.delivery.GetWebhookRequest;
import io.mailyard.proto.delivery.GetWebhookResponse;
import io.mailyard.proto.delivery.ListDeliveriesRequest;
import io.mailyard.proto.delivery.ListDeliveriesResponse;
import io.mailyard.proto.delivery.ListWebhooksRequest;
import io.mailyard.proto.delivery.ListWebhooksResponse;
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

@GrpcService
public record WebhookRpc(
        WebhookRegistration registration, Webhooks webhooks, WebhookQueue deliveries, WebhookBodies bodies)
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
                throw Refusal.invalid("This webhook signs with the account's key. Rotate that with " + route + ".");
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
        return webhooks.rotateSigningKey(request.getCaller())
                .map(key -> RotateSigningKeyResponse.newBuilder()
                        .setKey(key)
                        .setCreatedAt(Times.toProto(Instant.now()))
                        .build());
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
    public Uni<ReplayResponse> replay(ReplayRequest request) {
        return active(request.getCaller(), request.getId())
                .chain(webhook -> deliveries.replay(webhook, Ids.orNotFound(request.getDeliveryId(), "delivery")))
                .map(delivery ->
                        ReplayResponse.newBuilder().setDelivery(delivery).build());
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
