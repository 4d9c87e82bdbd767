package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Webhooks;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.stream.Collectors;

/** A mailbox's {@code webhook_url} is its one webhook in the Inkbox format. */
@Singleton
record WebhookUrls(Webhooks webhooks) {
    private static final String FORMAT = "inkbox";

    /** By mailbox id. */
    Uni<Map<String, WebhookInfo>> byMailbox() {
        return webhooks.list(webhook -> Webhooks.hasFormat(webhook, FORMAT))
                .map(all -> all.stream().collect(Collectors.toMap(WebhookInfo::getMailboxId, webhook -> webhook)));
    }

    /** A blank URL unsubscribes. */
    Uni<Void> set(MailboxInfo mailbox, String url, HttpServerRequest request) {
        return url.isBlank()
                ? byMailbox()
                        .map(all -> all.get(mailbox.getId()))
                        .onItem()
                        .ifNotNull()
                        .transformToUni(webhook -> webhooks.delete(webhook.getId()))
                : webhooks.create(Webhooks.inFormat(FORMAT).setAddress(mailbox.getAddress()), url, request)
                        .replaceWithVoid();
    }
}
