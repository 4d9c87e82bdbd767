package io.mailyard.delivery.webhook;

import io.mailyard.platform.Unis;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.GetEmailRequest;
import io.mailyard.proto.mailbox.GetEmailResponse;
import io.mailyard.proto.mailbox.GetEmailsRequest;
import io.mailyard.proto.mailbox.GetEmailsResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Fetches the email that an event tells of, as far as a webhook's body can hold it. */
@Singleton
final class EventEmails {
    /** Hundreds of bodies can be in flight, and receivers refuse large ones. */
    private static final int MAX_CONTENT_BYTES = 1 << 20;

    private final Stubs stubs;

    EventEmails(Stubs stubs) {
        this.stubs = stubs;
    }

    /**
     * One for each event, as it is stored, which is small. An email that has been removed since is still told of, with
     * what the event says.
     */
    Uni<List<Email>> stored(List<MailEvent> events) {
        Map<String, Email> found = new ConcurrentHashMap<>();
        List<Uni<GetEmailsResponse>> calls = events.stream()
                .collect(Collectors.groupingBy(
                        MailEvent::getAccountId, Collectors.mapping(MailEvent::getEmailId, Collectors.toSet())))
                .entrySet()
                .stream()
                .map(account -> stubs.emails()
                        .getEmails(GetEmailsRequest.newBuilder()
                                .setCaller(Caller.newBuilder().setAccountId(account.getKey()))
                                .addAllIds(account.getValue())
                                .build())
                        .invoke(answer -> answer.getEmailsList()
                                .forEach(email -> found.put(email.getSummary().getId(), email))))
                .toList();
        return Unis.all(calls)
                .replaceWith(() -> events.stream()
                        .map(event ->
                                Objects.requireNonNullElseGet(found.get(event.getEmailId()), () -> asToldBy(event)))
                        .toList());
    }

    /** It may take much memory, so ask for one at a time. A parse too slow for its deadline must not stop all webhooks. */
    Uni<Email> whole(MailEvent event, Email stored) {
        if (!stored.getContent().getAbridged()) {
            return Uni.createFrom().item(stored);
        }
        return stubs.emails()
                .getEmail(GetEmailRequest.newBuilder()
                        .setCaller(Caller.newBuilder().setAccountId(event.getAccountId()))
                        .setId(event.getEmailId())
                        .setWhole(true)
                        .build())
                .map(GetEmailResponse::getEmail)
                .map(whole -> whole.getContent().getSerializedSize() <= MAX_CONTENT_BYTES ? whole : stored)
                .onFailure()
                .recoverWithItem(stored);
    }

    private static Email asToldBy(MailEvent event) {
        return Email.newBuilder()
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
                .build();
    }
}
