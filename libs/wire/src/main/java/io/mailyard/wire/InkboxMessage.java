package io.mailyard.wire;

import io.mailyard.model.Marks;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.DeliveryState;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.RecipientStatus;
import java.util.List;

/** An email as Inkbox's lists show it. Its webhooks begin with the same fields. */
public record InkboxMessage(
        String id,
        String mailboxId,
        String threadId,
        String messageId,
        String fromAddress,
        List<String> toAddresses,
        List<String> ccAddresses,
        String subject,
        String snippet,
        String direction,
        String status,
        boolean isRead,
        boolean isStarred,
        boolean hasAttachments,
        String createdAt) {
    /** Before an event's id. */
    public static final String EVENT_PREFIX = "evt_";

    public static InkboxMessage of(Email email) {
        return of(email, statusOf(email));
    }

    public static InkboxMessage of(Email email, String status) {
        EmailSummary summary = email.getSummary();
        return new InkboxMessage(
                summary.getId(),
                summary.getMailboxId(),
                summary.getThreadId(),
                email.getUniqueMessageId(),
                summary.getFromEmail(),
                Addresses.bare(email.getContent().getToList()),
                Addresses.bare(email.getContent().getCcList()),
                summary.getSubject(),
                summary.getPreviewText(),
                summary.getOutgoing() ? "outbound" : "inbound",
                status,
                summary.getRead(),
                Marks.isStarred(summary),
                summary.getHasAttachments(),
                Wire.time(Times.ofPosition(summary.getPosition())));
    }

    private static String statusOf(Email email) {
        List<DeliveryState> states = email.getRecipientsList().stream()
                .map(RecipientStatus::getState)
                .distinct()
                .toList();
        if (!email.getSummary().getOutgoing()) {
            return "received";
        }
        if (states.contains(DeliveryState.DELIVERY_STATE_BOUNCED)) {
            return "bounced";
        }
        return states.equals(List.of(DeliveryState.DELIVERY_STATE_DELIVERED)) ? "delivered" : "sent";
    }
}
