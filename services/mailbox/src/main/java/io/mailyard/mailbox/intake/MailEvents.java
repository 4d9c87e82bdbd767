package io.mailyard.mailbox.intake;

import io.mailyard.platform.Ids;
import io.mailyard.platform.Times;
import io.mailyard.platform.UniqueIds;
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
final class MailEvents {
    private MailEvents() {}

    /** Blocked and filed mail has none. A sent copy has one more for each recipient inside this server. */
    static List<MailEvent> of(List<Stored> emails, List<Arrival> arrivals) {
        Map<String, AcceptedMail> accepted = new HashMap<>();
        arrivals.forEach(arrival -> accepted.put(arrival.accepted().getEmailId(), arrival.accepted()));
        List<MailEvent> events = new ArrayList<>();
        for (Stored email : emails) {
            AcceptedMail mail =
                    Objects.requireNonNull(accepted.get(email.summary().getId()));
            if (mail.hasSent()) {
                events.add(event(email, MailEventType.MAIL_EVENT_TYPE_SENT, "").build());
                SentCopies.statusesOf(mail)
                        .getStatusesList()
                        .forEach(status -> outcome(email, status).ifPresent(events::add));
            } else if (!mail.hasFiled() && !email.summary().getBlocked()) {
                events.add(
                        event(email, MailEventType.MAIL_EVENT_TYPE_RECEIVED, "").build());
            }
        }
        return events;
    }

    /** Empty while the recipient's fate is open. */
    static Optional<MailEvent> outcome(Stored email, RecipientStatus status) {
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

    private static MailEvent.Builder event(Stored stored, MailEventType type, String recipient) {
        EmailSummary email = stored.summary();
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
