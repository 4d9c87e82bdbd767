package io.mailyard.delivery.webhook;

import io.grpc.Status;
import io.mailyard.async.Unis;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.DigestThreadsRequest;
import io.mailyard.proto.mailbox.EmailService;
import io.mailyard.proto.mailbox.GetEmailRequest;
import io.mailyard.proto.mailbox.GetEmailResponse;
import io.mailyard.proto.mailbox.GetEmailsRequest;
import io.mailyard.proto.mailbox.ThreadService;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.mailyard.wire.EventEmail;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Fetches the email that an event tells of, as far as a webhook's body can hold it. */
@Singleton
record EventEmailFetcher(EmailService emailService, ThreadService threadService) {
    /** Hundreds of bodies can be in flight, and receivers refuse large ones. */
    private static final int MAX_CONTENT_BYTES = 1 << 20;

    /**
     * One for each event, as it is stored, which is small. An email that has been removed since is still told of, with
     * what the event says.
     */
    Uni<List<Email>> stored(List<MailEvent> events) {
        return find(events)
                .map(found -> events.stream()
                        .map(event -> Objects.requireNonNullElseGet(
                                found.get(event.getEmailId()), () -> EventEmail.asToldBy(event)))
                        .toList());
    }

    /** Those of the events whose email is stored. */
    Uni<List<MailEvent>> ofStoredEmails(List<MailEvent> events) {
        return find(events)
                .map(found -> events.stream()
                        .filter(event -> found.containsKey(event.getEmailId()))
                        .toList());
    }

    private Uni<Map<String, Email>> find(List<MailEvent> events) {
        Map<String, Email> found = new ConcurrentHashMap<>();
        return byAccount(
                        events,
                        MailEvent::getEmailId,
                        (caller, ids) -> emailService
                                .getEmails(GetEmailsRequest.newBuilder()
                                        .setCaller(caller)
                                        .addAllIds(ids)
                                        .build())
                                .invoke(answer -> answer.getEmailsList()
                                        .forEach(email ->
                                                found.put(email.getSummary().getId(), email))))
                .replaceWith(found);
    }

    /** It may take much memory, so ask for one at a time. A parse too slow for its deadline must not stop all webhooks. */
    Uni<Email> whole(MailEvent event, Email stored) {
        if (!stored.getContent().getAbridged()) {
            return Uni.createFrom().item(stored);
        }
        return emailService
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

    /** The threads of these events, by the ids that the events give. One that has been deleted since is left out, and so
     * are threads too large to sum up in time, which must not stop all webhooks. */
    Uni<Map<String, ThreadSummary>> threads(List<MailEvent> events) {
        Map<String, ThreadSummary> found = new ConcurrentHashMap<>();
        return byAccount(
                        events,
                        MailEvent::getThreadId,
                        (caller, ids) -> threadService
                                .digestThreads(DigestThreadsRequest.newBuilder()
                                        .setCaller(caller)
                                        .addAllIds(ids)
                                        .build())
                                .invoke(answer -> found.putAll(answer.getThreadsMap()))
                                .onFailure(failure ->
                                        Status.fromThrowable(failure).getCode() == Status.Code.DEADLINE_EXCEEDED)
                                .recoverWithNull())
                .replaceWith(found);
    }

    private static <T> Uni<Void> byAccount(
            List<MailEvent> events, Function<MailEvent, String> id, BiFunction<Caller, Set<String>, Uni<T>> call) {
        return Unis.all(events.stream()
                .collect(Collectors.groupingBy(MailEvent::getAccountId, Collectors.mapping(id, Collectors.toSet())))
                .entrySet()
                .stream()
                .map(account -> call.apply(
                        Caller.newBuilder().setAccountId(account.getKey()).build(), account.getValue()))
                .toList());
    }
}
