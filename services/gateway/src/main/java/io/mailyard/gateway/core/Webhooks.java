package io.mailyard.gateway.core;

import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.delivery.CreateWebhookRequest;
import io.mailyard.proto.delivery.CreateWebhookResponse;
import io.mailyard.proto.delivery.DeleteWebhookRequest;
import io.mailyard.proto.delivery.GetWebhookRequest;
import io.mailyard.proto.delivery.GetWebhookResponse;
import io.mailyard.proto.delivery.ListWebhooksRequest;
import io.mailyard.proto.delivery.UpdateWebhookRequest;
import io.mailyard.proto.delivery.UpdateWebhookResponse;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.delivery.WebhookStyle;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The webhook calls that the APIs share, for the current request's caller. */
@Singleton
public final class Webhooks {
    private final Call call;
    private final Stubs stubs;
    private final ClientSettings clients;

    Webhooks(Call call, Stubs stubs, ClientSettings clients) {
        this.call = call;
        this.stubs = stubs;
        this.clients = clients;
    }

    public Uni<CreateWebhookResponse> create(
            WebhookStyle style, @Nullable String url, String address, List<String> events, HttpServerRequest request) {
        return create(
                CreateWebhookRequest.newBuilder()
                        .setStyle(style)
                        .setAddress(address)
                        .addAllEvents(events),
                url,
                request);
    }

    public Uni<CreateWebhookResponse> create(
            CreateWebhookRequest.Builder wish, @Nullable String url, HttpServerRequest request) {
        return stubs.webhooks()
                .createWebhook(wish.setCaller(call.caller())
                        .setUrl(Params.text(Params.required("url", url)))
                        .setOrigin(Client.of(request, clients).ownOrigin())
                        .build());
    }

    public Uni<List<WebhookInfo>> list(Predicate<WebhookInfo> wanted) {
        return stubs.webhooks()
                .listWebhooks(ListWebhooksRequest.newBuilder()
                        .setCaller(call.caller())
                        .build())
                .map(all -> all.getWebhooksList().stream().filter(wanted).toList());
    }

    public Uni<WebhookInfo> get(String id) {
        return stubs.webhooks()
                .getWebhook(GetWebhookRequest.newBuilder()
                        .setCaller(call.caller())
                        .setId(id)
                        .build())
                .map(GetWebhookResponse::getWebhook);
    }

    public Uni<WebhookInfo> update(String id, UpdateWebhookRequest.Builder change) {
        return stubs.webhooks()
                .updateWebhook(change.setCaller(call.caller()).setId(id).build())
                .map(UpdateWebhookResponse::getWebhook);
    }

    public Uni<Void> delete(String id) {
        return stubs.webhooks()
                .deleteWebhook(DeleteWebhookRequest.newBuilder()
                        .setCaller(call.caller())
                        .setId(id)
                        .build())
                .replaceWithVoid();
    }
}
