package io.mailyard.gateway.api.mailtobot;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Webhooks;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Ids;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/mailboxes/{name}/webhooks")
@Admits(Permission.MANAGE_MAILBOXES)
public class BotWebhookResource {
    private static final String FORMAT = "mailto_bot";

    public record NewWebhook(@Nullable String url) {}

    @CamelCase
    public record BotWebhook(
            String id,
            String mailboxId,
            String url,
            boolean active,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String secret,

            String createdAt) {
        static BotWebhook of(WebhookInfo webhook, @Nullable String secret) {
            return new BotWebhook(
                    webhook.getId(),
                    webhook.getMailboxId(),
                    webhook.getUrl(),
                    webhook.getDisabledReason().isEmpty(),
                    secret,
                    Wire.time(webhook.getCreatedAt()));
        }
    }

    private final Mailboxes mailboxes;
    private final Webhooks webhooks;

    BotWebhookResource(Mailboxes mailboxes, Webhooks webhooks) {
        this.mailboxes = mailboxes;
        this.webhooks = webhooks;
    }

    @POST
    @ResponseStatus(201)
    public Uni<BotWebhook> create(@RestPath String name, NewWebhook webhook, HttpServerRequest request) {
        return mailboxes
                .get(Params.mailbox(name))
                .chain(mailbox -> webhooks.create(
                        Webhooks.inFormat(FORMAT).setAddress(mailbox.getAddress()), webhook.url(), request))
                .map(made -> BotWebhook.of(made.getWebhook(), made.getSecret()));
    }

    @GET
    public Uni<List<BotWebhook>> list(@RestPath String name) {
        return mailboxes
                .get(Params.mailbox(name))
                .chain(mailbox -> webhooks.list(webhook -> Webhooks.hasFormat(webhook, FORMAT)
                        && webhook.getMailboxId().equals(mailbox.getId())))
                .map(all -> all.stream()
                        .map(webhook -> BotWebhook.of(webhook, null))
                        .toList());
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> delete(@RestPath String name, @RestPath String id) {
        return list(name)
                .chain(all -> all.stream().anyMatch(webhook -> webhook.id().equalsIgnoreCase(id))
                        ? webhooks.delete(id)
                        : Uni.createFrom().failure(Ids.unknown("webhook")));
    }
}
