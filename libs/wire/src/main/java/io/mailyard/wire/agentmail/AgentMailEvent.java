package io.mailyard.wire.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.RecipientStatus;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.mailyard.wire.Wire;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of AgentMail's webhooks, and of its WebSocket's events. Of the optional parts, it has those of its type. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record AgentMailEvent(
        String type,
        String eventType,
        String eventId,
        @Nullable AgentMailMessage message,
        @Nullable AgentMailThread thread,
        @Nullable AgentMailSend send,
        @Nullable AgentMailSend delivery,
        @Nullable AgentMailBounce bounce,
        @Nullable AgentMailDomain domain) {
    private static final String EVENT = "event";

    public record AgentMailSend(
            String inboxId, String threadId, String messageId, String timestamp, List<String> recipients) {}

    public record AgentMailBounce(
            String inboxId,
            String threadId,
            String messageId,
            String timestamp,
            String type,
            String subType,
            List<AgentMailRecipient> recipients) {}

    public record AgentMailRecipient(String address, String status) {}

    public record AgentMailDomain(
            String domainId,
            String domain,
            String status,
            boolean feedbackEnabled,
            boolean subdomainsEnabled,
            boolean trackingEnabled,
            List<String> records,
            String updatedAt,
            String createdAt) {}

    /** The thread is null if it is gone. */
    public static AgentMailEvent received(Email email, @Nullable ThreadSummary thread) {
        AgentMailMessage message = AgentMailMessage.whole(email);
        return new AgentMailEvent(
                EVENT,
                AgentMailEventTypes.RECEIVED,
                UniqueIds.ofEvent(
                        MailEventType.MAIL_EVENT_TYPE_RECEIVED,
                        email.getSummary().getId(),
                        ""),
                message,
                thread == null ? AgentMailThread.ofOnly(message) : AgentMailThread.of(thread),
                null,
                null,
                null,
                null);
    }

    /** For an email that was sent, delivered or bounced. */
    public static AgentMailEvent ofSending(MailEvent event, Email email) {
        MailEventType type = event.getType();
        RecipientStatus fate = event.getRecipient();
        List<RecipientStatus> recipients = event.hasRecipient() ? List.of(fate) : email.getRecipientsList();
        AgentMailSend send = new AgentMailSend(
                event.getAddress(),
                event.getThreadId(),
                email.getUniqueMessageId(),
                Wire.time(event.getTime()),
                recipients.stream().map(RecipientStatus::getEmail).toList());
        // Only what has been given up is called bounced here.
        AgentMailBounce bounce = new AgentMailBounce(
                send.inboxId(),
                send.threadId(),
                send.messageId(),
                send.timestamp(),
                "Permanent",
                "General",
                List.of(new AgentMailRecipient(fate.getEmail(), fate.getDetail())));
        return new AgentMailEvent(
                EVENT,
                AgentMailEventTypes.of(type),
                event.getId(),
                null,
                null,
                type == MailEventType.MAIL_EVENT_TYPE_SENT ? send : null,
                type == MailEventType.MAIL_EVENT_TYPE_DELIVERED ? send : null,
                type == MailEventType.MAIL_EVENT_TYPE_BOUNCED ? bounce : null,
                null);
    }

    public static AgentMailEvent domainVerified(Change change) {
        String time = Wire.time(change.getTime());
        return new AgentMailEvent(
                EVENT,
                AgentMailEventTypes.DOMAIN_VERIFIED,
                change.getId(),
                null,
                null,
                null,
                null,
                null,
                new AgentMailDomain(
                        change.getSubjectId(),
                        change.getSubjectName(),
                        "VERIFIED",
                        true,
                        false,
                        false,
                        List.of(),
                        time,
                        time));
    }
}
