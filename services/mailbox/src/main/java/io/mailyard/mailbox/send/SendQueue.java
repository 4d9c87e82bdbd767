package io.mailyard.mailbox.send;

import com.google.protobuf.Message;
import io.mailyard.async.Blocking;
import io.mailyard.async.Unis;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.kafka.Topic;
import io.mailyard.mailbox.mailboxes.IdempotentCall;
import io.mailyard.mailbox.mailboxes.MailboxOutbox;
import io.mailyard.mailbox.store.MailLog;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.mailbox.store.ThreadMember;
import io.mailyard.mailbox.store.Threading;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mail.SentCopy;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.proto.mailbox.SendInWorkspaceResponse;
import io.mailyard.proto.mailbox.SendResponse;
import io.mailyard.rawmail.RawMail;
import io.mailyard.rawmail.SavedRawMail;
import io.mailyard.routing.OutboundMode;
import io.mailyard.routing.Recipients;
import io.mailyard.routing.Router;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a mail on the topic of accepted mail, for its sender and its local recipients. So it is stored as all mail is. */
@Singleton
record SendQueue(
        Router router,
        OutboundMode outbound,
        RawMail rawMail,
        Blocking blocking,
        SendCaps caps,
        EntityDatabase database,
        MailboxOutbox outbox,
        DraftRows drafts) {
    /** The id of each email, the sender's copy first, and the key of the delivery service's blob if it may need one. */
    private record Keys(List<String> emails, List<String> outbound) {
        static Keys of(UUID id, RoutedRecipients routed) {
            return new Keys(
                    Stream.concat(
                                    Stream.of(id.toString()),
                                    newIds(routed.local().size()))
                            .toList(),
                    newIds(routed.outside().isEmpty() ? 0 : 1).toList());
        }
    }

    /** For mail that is to go later: refuses what its recipients or the plan would refuse on any day. */
    Uni<Void> checkCanGo(Caller caller, List<String> recipients) {
        return RoutedRecipients.of(recipients, router, outbound)
                .invoke(routed -> SendCaps.checkPlan(
                        caller.getPlan(),
                        routed.outside().size(),
                        routed.outside().size()))
                .replaceWithVoid();
    }

    Uni<SendResponse> send(
            Caller caller, OutgoingMail mail, IdempotentCall<SendResponse> idempotent, CallDeadline time) {
        UUID id = Ids.next();
        ThreadMember member = mail.sender().asMember(id, mail.ids()).answering(mail.answers());
        return RoutedRecipients.of(mail.recipients(), router, outbound)
                .chain(routed -> Threading.foresee(database, member).chain(thread -> {
                    SendResponse answer = SendResponse.newBuilder()
                            .setId(id.toString())
                            .setMessageId(mail.ids().getMessageId())
                            .setThreadId(thread.toString())
                            .build();
                    Keys keys = Keys.of(id, routed);
                    return commit(
                            mail,
                            keys,
                            idempotent,
                            answer,
                            (kept, transaction) -> drafts.useUp(
                                            transaction, Owner.of(mail.sender().stamp()), mail.saved(), id)
                                    .chain(() -> caps.count(
                                            transaction,
                                            caller,
                                            routed.outside().size(),
                                            thread))
                                    .chain(() -> SendLog.sent(
                                            transaction,
                                            logged(caller, mail, id, id),
                                            routed.local().values(),
                                            routed.outside()))
                                    .chain(() -> queue(records(mail, routed, kept, keys), transaction, time)));
                }));
    }

    /** Leaves its sender no copy, and counts toward no cap. */
    Uni<SendInWorkspaceResponse> sendInWorkspace(
            Caller caller, OutgoingMail mail, IdempotentCall<SendInWorkspaceResponse> idempotent, CallDeadline time) {
        UUID id = Ids.next();
        return RoutedRecipients.inWorkspace(
                        mail.recipients(), router, mail.sender().stamp().getWorkspaceId())
                .chain(recipients -> {
                    List<String> ids = newIds(recipients.size()).toList();
                    SendInWorkspaceResponse answer = SendInWorkspaceResponse.newBuilder()
                            .addAllEmailIds(ids)
                            .addAllRecipients(
                                    recipients.stream().map(Recipients::tagged).toList())
                            .build();
                    return commit(
                            mail,
                            new Keys(ids, List.of()),
                            idempotent,
                            answer,
                            (kept, transaction) -> SendLog.sent(
                                            transaction,
                                            logged(caller, mail, id, null),
                                            answer.getRecipientsList(),
                                            List.of())
                                    .chain(() -> queue(
                                            kept.records(transactionOf(mail, id.toString()), ids, recipients),
                                            transaction,
                                            time)));
                });
    }

    /** The blobs go again when the send is refused, or turns out to be a repeat. After any other failure it may have committed. */
    private <T extends Message> Uni<T> commit(
            OutgoingMail mail,
            Keys keys,
            IdempotentCall<T> idempotent,
            T answer,
            BiFunction<SavedRawMail, Transaction, Uni<List<Void>>> work) {
        return keep(mail.bytes(), keys)
                .chain(kept -> database.transaction(transaction -> idempotent.once(
                        transaction, () -> work.apply(kept, transaction).replaceWith(answer))))
                .onFailure(Refusal.class)
                .call(() -> discard(keys))
                .call(given -> given.equals(answer) ? Unis.done() : discard(keys));
    }

    private static List<AcceptedMail> records(
            OutgoingMail mail, RoutedRecipients routed, SavedRawMail kept, Keys keys) {
        List<Recipient> inboxes = Stream.concat(Stream.of(mail.sender().stamp()), routed.local().keySet().stream())
                .toList();
        List<AcceptedMail> records =
                new ArrayList<>(kept.records(transactionOf(mail, keys.emails().get(0)), keys.emails(), inboxes));
        SentCopy.Builder copy = SentCopy.newBuilder()
                .setThreadId(Ids.orEmpty(mail.answers()))
                .setForwarded(mail.forwards())
                .setDraftId(
                        Optional.ofNullable(mail.saved()).map(SavedDraft::getId).orElse(""))
                .addAllLabels(mail.labels())
                .addAllLocalRecipients(routed.local().values())
                .addAllOutsideRecipients(routed.outside())
                .setOutboundBlobKey(keys.outbound().stream().findFirst().orElse(""));
        records.set(0, records.get(0).toBuilder().setSent(copy).build());
        return records;
    }

    private static MailLog.Mail logged(Caller caller, OutgoingMail mail, UUID transactionId, @Nullable UUID copyId) {
        Sender sender = mail.sender();
        return new MailLog.Mail(
                Owner.of(sender.stamp()),
                sender.from().email(),
                caller.getClientIp(),
                transactionId,
                copyId,
                mail.ids().getMessageId());
    }

    /** Where the sender gets a copy, the id is that copy's. So the id that a send answers with finds it in the mail log. */
    private static AcceptedMail.Builder transactionOf(OutgoingMail mail, String id) {
        return AcceptedMail.newBuilder()
                .setTransactionId(id)
                .setEnvelopeFrom(mail.sender().from().email());
    }

    private Uni<List<Void>> queue(List<AcceptedMail> records, Transaction transaction, CallDeadline time) {
        return Unis.inTurn(
                        records,
                        mail -> outbox.publish(
                                transaction,
                                Topic.ACCEPTED_MAIL,
                                mail.getRecipient().getAddress(),
                                mail))
                .invoke(time::checkEnoughToCommit);
    }

    private Uni<SavedRawMail> keep(OutgoingMail.Bytes bytes, Keys keys) {
        return blocking.call(() -> {
            try (InputStream mail = bytes.open()) {
                return rawMail.keep(mail, keys.emails(), keys.outbound());
            }
        });
    }

    private Uni<Void> discard(Keys keys) {
        return blocking.call(Executors.callable(() ->
                        rawMail.discard(Stream.concat(Stream.of(keys.emails().get(0)), keys.outbound().stream())
                                .toList())))
                .replaceWithVoid();
    }

    private static Stream<String> newIds(int count) {
        return Stream.generate(() -> Ids.next().toString()).limit(count);
    }
}
