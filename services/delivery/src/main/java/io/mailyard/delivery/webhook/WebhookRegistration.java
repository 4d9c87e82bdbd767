package io.mailyard.delivery.webhook;

import io.mailyard.async.Unis;
import io.mailyard.delivery.format.WebhookFormat;
import io.mailyard.delivery.format.WebhookFormats;
import io.mailyard.delivery.guard.AddressGuard;
import io.mailyard.delivery.guard.HostResolver;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.delivery.CreateWebhookRequest;
import io.mailyard.proto.delivery.CreateWebhookResponse;
import io.mailyard.proto.delivery.Focus;
import io.mailyard.proto.delivery.UpdateWebhookRequest;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mailbox.DescribeInboxRequest;
import io.mailyard.proto.mailbox.DescribeInboxResponse;
import io.mailyard.proto.mailbox.InboxService;
import io.mailyard.wire.WebhookStyles;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Checks what a user asks of a webhook: where it may point, and whose mail it may get. */
@Singleton
record WebhookRegistration(
        Webhooks webhooks,
        WebhookFormats formats,
        WebhookFilters filters,
        HostResolver hosts,
        InboxService inboxService,
        WebhookSettings settings) {
    Uni<CreateWebhookResponse> register(CreateWebhookRequest request) {
        WebhookFormat format = formats.named(WebhookStyles.formatOf(request.getFormat(), request.getStyle()));
        String[] events = Webhook.checkEvents(
                format, request.getEventsCount() == 0 ? List.of(Webhook.RECEIVED) : request.getEventsList());
        return scopeOf(request.getCaller(), request.getAddress())
                .call(() -> checkUrl(request.getUrl()))
                .call(scope -> webhooks.countBeside(request, format, scope).invoke(this::checkRoom))
                .chain(scope -> filters.changed(
                                request.getCaller(),
                                Focus.getDefaultInstance(),
                                request.getFocus(),
                                Focus.getDefaultInstance())
                        .chain(focus -> webhooks.create(request, format, scope, events, focus)));
    }

    Uni<Void> change(Webhook webhook, UpdateWebhookRequest request) {
        String[] events = Webhook.checkEvents(webhook.format(), request.getEventsList());
        return (request.hasUrl() ? checkUrl(request.getUrl()) : Unis.done())
                .chain(() -> filters.changed(
                        request.getCaller(),
                        webhook.info().getFocus(),
                        request.getAddToFocus(),
                        request.getRemoveFromFocus()))
                .chain(focus -> webhooks.update(webhook, request, events, focus));
    }

    /** Only for an early, clear answer: DNS can change, so every attempt checks again. */
    private Uni<Void> checkUrl(String url) {
        Endpoint endpoint = Endpoint.parse(WebhookUrl.of(url).shown());
        return settings.guard()
                .resolve(endpoint.host(), endpoint.encrypted(), hosts::addresses)
                .onFailure(AddressGuard.NotAllowed.class)
                .transform(notAllowed -> Refusal.invalid(String.valueOf(notAllowed.getMessage())))
                .invoke(addresses -> {
                    if (addresses.isEmpty() && !endpoint.encrypted()) {
                        throw Refusal.invalid(
                                endpoint.host()
                                        + " was not found in DNS, and plain HTTP is only for hosts in MAILYARD_WEBHOOKS_ALLOW_NETWORKS.");
                    }
                })
                .replaceWithVoid();
    }

    private Uni<Recipient> scopeOf(Caller caller, String address) {
        if (address.isEmpty()) {
            return Uni.createFrom()
                    .item(Recipient.newBuilder()
                            .setAccountId(caller.getAccountId())
                            .setWorkspaceId(caller.getWorkspaceId())
                            .build());
        }
        return inboxService
                .describeInbox(DescribeInboxRequest.newBuilder()
                        .setCaller(caller)
                        .setAddress(address)
                        .build())
                .map(DescribeInboxResponse::getRecipient)
                .invoke(inbox -> {
                    if (inbox.getAccountId().isEmpty()) {
                        throw Refusal.forbidden("Nobody owns a disposable address, so it cannot have a webhook.");
                    }
                });
    }

    private void checkRoom(long held) {
        if (held >= settings.perAccount()) {
            throw Refusal.forbidden(
                    "An account can have " + settings.perAccount() + " webhooks (MAILYARD_WEBHOOKS_PER_ACCOUNT).");
        }
    }
}
