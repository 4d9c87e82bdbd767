package io.mailyard.delivery.webhook;

import io.mailyard.delivery.format.V1Format;
import io.mailyard.delivery.format.WebhookFormat;
import io.mailyard.model.Ids;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.mailyard.wire.AttachmentLinks;
import io.mailyard.wire.JsonText;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Writes what a webhook is sent. A body is written once and stored, so that every attempt sends the same bytes. */
@Singleton
final class WebhookBodies {

    private final JsonText json;
    private final AttachmentLinks links;
    private final Duration linkLifetime;

    WebhookBodies(JsonText json, AttachmentLinks links, WebhookSettings settings) {
        this.json = json;
        this.links = links;
        // A day more than the schedule, which covers a Retry-After or an outage on the way.
        this.linkLifetime = settings.retries().span().plusDays(1);
    }

    NewDelivery about(Webhook webhook, MailEvent event, Email email, @Nullable ThreadSummary thread) {
        var content = new WebhookFormat.Content(event, email, thread, index -> link(webhook, event, index));
        return delivery(
                        webhook,
                        event.getId(),
                        webhook.format().typeOf(event),
                        webhook.format().body(content))
                .about(event.getAddress(), event.getSubject());
    }

    NewDelivery domainVerified(Webhook webhook, Change change) {
        return delivery(
                webhook,
                change.getId(),
                V1Format.DOMAIN_VERIFIED,
                webhook.format().domainVerified(change));
    }

    NewDelivery aboutDraft(Webhook webhook, Change change) {
        return delivery(webhook, change.getId(), V1Format.typeOf(change.getDraft()), V1Format.aboutDraft(change))
                .about(change.getDraft().getAddress(), change.getDraft().getSubject());
    }

    NewDelivery test(Webhook webhook) {
        String eventId = Ids.next().toString();
        return delivery(
                webhook,
                eventId,
                V1Format.TEST,
                V1Format.test(eventId, webhook.info().getId()));
    }

    private NewDelivery delivery(Webhook webhook, String eventId, String type, Record body) {
        return new NewDelivery(Ids.next(), webhook.id(), eventId, type, json.of(body), "", "", "");
    }

    private String link(Webhook webhook, MailEvent event, int index) {
        return links.sign(
                webhook.origin(),
                new AttachmentLinks.Grant(event.getAccountId(), event.getEmailId(), index),
                Instant.now().plus(linkLifetime));
    }
}
