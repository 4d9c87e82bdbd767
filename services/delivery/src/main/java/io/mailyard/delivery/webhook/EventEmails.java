package io.mailyard.delivery.webhook;

import io.mailyard.platform.Refusal;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.GetEmailRequest;
import io.mailyard.proto.mailbox.GetEmailResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Fetches the email that an event tells of, as far as a webhook's body can hold it. */
@Singleton
final class EventEmails {
    /** Hundreds of bodies can be in flight, and receivers refuse large ones. */
    private static final int MAX_CONTENT_BYTES = 1 << 20;

    private final Stubs stubs;

    EventEmails(Stubs stubs) {
        this.stubs = stubs;
    }

    /** As it is stored, which is small. An email that has been removed since is still told of, with what the event says. */
    Uni<Email> stored(MailEvent event) {
        return get(
                event,
                false,
                Email.newBuilder()
                        .setSummary(EmailSummary.newBuilder()
                                .setId(event.getEmailId())
                                .setAddress(event.getAddress())
                                .setTag(event.getTag())
                                .setPosition(event.getPosition())
                                .setFromEmail(event.getFromEmail())
                                .setFromName(event.getFromName())
                                .setSubject(event.getSubject())
                                .setPreviewText(event.getPreviewText())
                                .setOutgoing(event.getType() != MailEventType.MAIL_EVENT_TYPE_RECEIVED)
                                .addAllCodes(event.getCodesList())
                                .setThreadId(event.getThreadId())
                                .setHasAttachments(event.getHasAttachments()))
                        .setContent(EmailContent.newBuilder().setAbridged(true))
                        .build());
    }

    /** It may take much memory, so ask for one at a time. A parse too slow for its deadline must not stop all webhooks. */
    Uni<Email> whole(MailEvent event, Email stored) {
        return !stored.getContent().getAbridged()
                ? Uni.createFrom().item(stored)
                : get(event, true, stored)
                        .map(whole -> whole.getContent().getSerializedSize() <= MAX_CONTENT_BYTES ? whole : stored)
                        .onFailure()
                        .recoverWithItem(stored);
    }

    private Uni<Email> get(MailEvent event, boolean whole, Email ifRemoved) {
        return stubs.emails()
                .getEmail(GetEmailRequest.newBuilder()
                        .setCaller(Caller.newBuilder().setAccountId(event.getAccountId()))
                        .setId(event.getEmailId())
                        .setWhole(whole)
                        .build())
                .map(GetEmailResponse::getEmail)
                .onFailure(gone ->
                        Refusal.is(Reason.REASON_NOT_FOUND, gone) || Refusal.is(Reason.REASON_EMAIL_EXPIRED, gone))
                .recoverWithItem(ifRemoved);
    }
}
