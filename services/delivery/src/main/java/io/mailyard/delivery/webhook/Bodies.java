package io.mailyard.delivery.webhook;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.platform.Ids;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.mailyard.wire.AttachmentLinks;
import io.mailyard.wire.EmailJson;
import io.mailyard.wire.JsonText;
import io.mailyard.wire.MailtoBotMessage;
import io.mailyard.wire.RecipientJson;
import io.mailyard.wire.Wire;
import io.mailyard.wire.agentmail.AgentMailEvent;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes what a webhook is sent. A body is written once and stored, so that every attempt sends the same bytes. */
@Singleton
final class Bodies {
    private static final String VENDORS_RECEIVED = "message.received";

    private record Envelope(String id, String type, String createdAt, Record data) {}

    private record Outcome(@JsonUnwrapped EmailJson email, RecipientJson recipient) {}

    private record DomainData(String id, String domain) {}

    private record TestData(String webhookId) {}

    private record MailtoBotBody(
            String event,
            String mailbox,
            MailtoBotMessage message,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean truncated) {}

    private record InkboxBody(String id, String eventType, String timestamp, InkboxData data) {}

    private record InkboxData(InkboxMessage message) {}

    private record InkboxMessage(
            String id,
            String mailboxId,
            @Nullable String threadId,
            @Nullable String messageId,
            String fromAddress,
            List<String> toAddresses,
            List<String> ccAddresses,
            String subject,
            String snippet,
            String direction,
            String status,
            boolean hasAttachments,
            String createdAt) {}

    private final JsonText json;
    private final AttachmentLinks links;
    private final Duration linkLifetime;

    Bodies(JsonText json, AttachmentLinks links, WebhookSettings settings) {
        this.json = json;
        this.links = links;
        // A day more than the schedule, which covers a Retry-After or an outage on the way.
        this.linkLifetime = settings.retries().span().plusDays(1);
    }

    NewDelivery about(Webhook webhook, MailEvent event, Email email, @Nullable ThreadSummary thread) {
        String time = Wire.time(event.getTime());
        boolean truncated = email.getContent().getAbridged();
        Record body =
                switch (webhook.info().getStyle()) {
                    case WEBHOOK_STYLE_MAILTO_BOT ->
                        new MailtoBotBody(
                                VENDORS_RECEIVED,
                                event.getAddress()
                                        .substring(0, event.getAddress().indexOf('@')),
                                MailtoBotMessage.of(email, index -> link(webhook, event, index)),
                                truncated);
                    case WEBHOOK_STYLE_INKBOX ->
                        new InkboxBody(
                                event.getId(),
                                VENDORS_RECEIVED,
                                time,
                                new InkboxData(inkboxMessage(event, email.getContent())));
                    case WEBHOOK_STYLE_AGENTMAIL ->
                        event.getType() == MailEventType.MAIL_EVENT_TYPE_RECEIVED
                                ? AgentMailEvent.received(email, thread)
                                : AgentMailEvent.ofSending(event, email);
                    default ->
                        new Envelope(
                                event.getId(),
                                Webhook.typeOf(event),
                                time,
                                event.hasRecipient()
                                        ? new Outcome(EmailJson.of(email), RecipientJson.of(event.getRecipient()))
                                        : EmailJson.of(email));
                };
        return delivery(webhook, event.getId(), Webhook.typeOf(event), body);
    }

    NewDelivery domainVerified(Webhook webhook, Change change) {
        return delivery(
                webhook,
                change.getId(),
                Webhook.DOMAIN_VERIFIED,
                webhook.isAgentMails()
                        ? AgentMailEvent.domainVerified(change)
                        : new Envelope(
                                change.getId(),
                                Webhook.DOMAIN_VERIFIED,
                                Wire.time(change.getTime()),
                                new DomainData(change.getSubjectId(), change.getSubjectName())));
    }

    NewDelivery test(Webhook webhook) {
        Envelope body = new Envelope(
                Ids.next().toString(),
                "webhook.test",
                Wire.time(Instant.now()),
                new TestData(webhook.info().getId()));
        return delivery(webhook, body.id(), body.type(), body);
    }

    private NewDelivery delivery(Webhook webhook, String eventId, String type, Record body) {
        return new NewDelivery(Ids.next(), webhook.id(), eventId, type, json.of(body), "");
    }

    private String link(Webhook webhook, MailEvent event, int index) {
        return links.sign(
                webhook.origin(),
                new AttachmentLinks.Grant(event.getAccountId(), event.getEmailId(), index),
                Instant.now().plus(linkLifetime));
    }

    private static InkboxMessage inkboxMessage(MailEvent event, EmailContent content) {
        return new InkboxMessage(
                event.getEmailId(),
                event.getMailboxId(),
                Wire.textOrNull(event.getThreadId()),
                Wire.textOrNull(content.getMessageId()),
                event.getFromEmail(),
                MailtoBotMessage.bare(content.getToList()),
                MailtoBotMessage.bare(content.getCcList()),
                event.getSubject(),
                event.getPreviewText(),
                "inbound",
                "received",
                event.getHasAttachments(),
                Wire.time(event.getTime()));
    }
}
