package io.mailyard.wire;

import io.mailyard.model.UniqueIds;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;

/** An email that has been removed is still told of, with what its event says. */
public final class EventEmail {
    private EventEmail() {}

    public static Email asToldBy(MailEvent event) {
        return asToldBy(EmailSummary.newBuilder()
                .setId(event.getEmailId())
                .setAddress(event.getAddress())
                .setTag(event.getTag())
                .setMailboxId(event.getMailboxId())
                .setPosition(event.getPosition())
                .setFromEmail(event.getFromEmail())
                .setFromName(event.getFromName())
                .setSubject(event.getSubject())
                .setPreviewText(event.getPreviewText())
                .setOutgoing(event.getType() != MailEventType.MAIL_EVENT_TYPE_RECEIVED)
                .addAllCodes(event.getCodesList())
                .setThreadId(event.getThreadId())
                .setHasAttachments(event.getHasAttachments())
                .build());
    }

    public static Email asToldBy(EmailSummary summary) {
        return Email.newBuilder()
                .setSummary(summary)
                .setUniqueMessageId(UniqueIds.ofMessage(summary.getId(), ""))
                .setContent(EmailContent.newBuilder().setAbridged(true))
                .build();
    }
}
