package io.mailyard.gateway.api.myagentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Webhooks;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.proto.delivery.UpdateWebhookRequest;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.wire.CamelCase;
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
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path(BaseUrlAlias.BASE + "/webhooks")
@Admits(Permission.MANAGE_MAILBOXES)
@RefusesNearMisses
public class WebhooksResource {
    static final List<String> EVENTS = List.of("message.received", "message.sent", "message.bounced");
    private static final String FORMAT = "myagentmail";

    public record NewWebhook(@Nullable String url, @Nullable List<@Nullable String> events) {}

    @CamelCase
    public record WebhookPatch(
            @Nullable String url,
            @Nullable List<@Nullable String> events,
            @Nullable Boolean isActive) {}

    @CamelCase
    public record WebhookJson(
            String id,
            String url,
            List<String> events,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String secret,

            boolean isActive,
            String createdAt) {
        static WebhookJson of(WebhookInfo webhook) {
            return of(webhook, null);
        }

        static WebhookJson of(WebhookInfo webhook, @Nullable String secret) {
            return new WebhookJson(
                    webhook.getId(),
                    webhook.getUrl(),
                    Webhooks.vendorEvents(webhook),
                    secret,
                    webhook.getDisabledReason().isEmpty(),
                    Wire.time(webhook.getCreatedAt()));
        }
    }

    public record WebhookList(List<WebhookJson> webhooks) {}

    private final Webhooks webhooks;

    WebhooksResource(Webhooks webhooks) {
        this.webhooks = webhooks;
    }

    @POST
    @ResponseStatus(201)
    public Uni<WebhookJson> create(NewWebhook webhook, HttpServerRequest request) {
        return webhooks.create(
                        Webhooks.inFormat(FORMAT).addAllEvents(Webhooks.ourEvents("events", webhook.events(), EVENTS)),
                        webhook.url(),
                        request)
                .map(made -> WebhookJson.of(made.getWebhook(), made.getSecret()));
    }

    @GET
    public Uni<WebhookList> list() {
        return webhooks.list(WebhooksResource::isOurs)
                .map(all -> new WebhookList(all.stream().map(WebhookJson::of).toList()));
    }

    @GET
    @Path("/{id}")
    public Uni<WebhookJson> get(@RestPath String id) {
        return webhooks.get(id, WebhooksResource::isOurs).map(WebhookJson::of);
    }

    @PATCH
    @Path("/{id}")
    public Uni<WebhookJson> update(@RestPath String id, WebhookPatch patch) {
        UpdateWebhookRequest.Builder change = UpdateWebhookRequest.newBuilder()
                .addAllEvents(
                        patch.events() == null ? List.of() : Webhooks.ourEvents("events", patch.events(), EVENTS));
        Optional.ofNullable(patch.url()).map(Params::text).ifPresent(change::setUrl);
        Optional.ofNullable(patch.isActive()).ifPresent(change::setActive);
        return get(id).chain(() -> webhooks.update(id, change)).map(WebhookJson::of);
    }

    @DELETE
    @Path("/{id}")
    public Uni<Deleted> delete(@RestPath String id) {
        return get(id).chain(() -> webhooks.delete(id)).replaceWith(Deleted.DONE);
    }

    private static boolean isOurs(WebhookInfo webhook) {
        return Webhooks.hasFormat(webhook, FORMAT);
    }
}
