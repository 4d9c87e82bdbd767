package io.mailyard.mailbox.receive;

import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.DeliveryState;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.RecipientStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The events of the public topic. Their ids are derived, not drawn, so that a replay publishes the same ones. */
public final class MailEvents {
    private MailEvents() {}

    /** Blocked and filed mail has none. A sent copy has one more for each recipient inside this server. */
    static List<MailEvent> of(List<WithOwner<EmailSummary>> emails, List<IncomingEmail> batch) {
        Map<String, AcceptedMail> accepted = new HashMap<>();
        batch.forEach(incoming -> accepted.put(incoming.accepted().getEmailId(), incoming.accepted()));
        List<MailEvent> events = new ArrayList<>();
        for (WithOwner<EmailSummary> email : emails) {
            AcceptedMail mail =
                    Objects.requireNonNull(accepted.get(email.value().getId()));
            if (mail.hasSent()) {
                events.add(event(email, MailEventType.MAIL_EVENT_TYPE_SENT, "")
                        .setForwarded(mail.getSent().getForwarded())
                        .build());
                SentCopies.statusesOf(mail)
                        .getStatusesList()
                        .forEach(status -> outcome(email, status).ifPresent(events::add));
            } else if (!mail.hasFiled() && !email.value().getBlocked()) {
                events.add(
                        event(email, MailEventType.MAIL_EVENT_TYPE_RECEIVED, "").build());
            }
        }
        return events;
    }

    /** Empty while the recipient's fate is open. */
    public static Optional<MailEvent> outcome(WithOwner<EmailSummary> email, RecipientStatus status) {
        if (!SentCopies.isFinal(status)) {
            return Optional.empty();
        }
        MailEventType type = status.getState() == DeliveryState.DELIVERY_STATE_DELIVERED
                ? MailEventType.MAIL_EVENT_TYPE_DELIVERED
                : MailEventType.MAIL_EVENT_TYPE_BOUNCED;
        return Optional.of(event(email, type, status.getEmail())
                .setTime(status.getUpdatedAt())
                .setRecipient(status)
                .build());
    }

    private static MailEvent.Builder event(WithOwner<EmailSummary> stored, MailEventType type, String recipient) {
        EmailSummary email = stored.value();
        return MailEvent.newBuilder()
                .setId(UniqueIds.ofEvent(type, email.getId(), recipient))
                .setType(type)
                .setTime(Times.toProto(Times.ofPosition(email.getPosition())))
                .setEmailId(email.getId())
                .setAddress(email.getAddress())
                .setTag(email.getTag())
                .setAccountId(Ids.orEmpty(stored.owner().accountId()))
                .setWorkspaceId(Ids.orEmpty(stored.owner().workspaceId()))
                .setMailboxId(email.getMailboxId())
                .setPosition(email.getPosition())
                .setFromEmail(email.getFromEmail())
                .setFromName(email.getFromName())
                .setSubject(email.getSubject())
                .setPreviewText(email.getPreviewText())
                .setHasAttachments(email.getHasAttachments())
                .addAllCodes(email.getCodesList())
                .setThreadId(email.getThreadId());
    }
}
