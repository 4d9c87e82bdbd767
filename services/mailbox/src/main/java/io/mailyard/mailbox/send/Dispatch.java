package io.mailyard.mailbox.send;

import com.google.protobuf.Message;
import io.mailyard.database.outbox.Effects;
import io.mailyard.database.outbox.Transactions;
import io.mailyard.mailbox.draft.DraftRows;
import io.mailyard.mailbox.idempotency.Receipts;
import io.mailyard.mailbox.thread.Member;
import io.mailyard.mailbox.thread.Threading;
import io.mailyard.platform.Blocking;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Unis;
import io.mailyard.platform.blobs.Kept;
import io.mailyard.platform.blobs.RawMail;
import io.mailyard.platform.kafka.Topic;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mail.SentCopy;
import io.mailyard.proto.mailbox.SendInWorkspaceResponse;
import io.mailyard.proto.mailbox.SendResponse;
import io.mailyard.routing.OutboundMode;
import io.mailyard.routing.Recipients;
import io.mailyard.routing.Router;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Puts a mail on the topic of accepted mail, for its sender and its local recipients. So it is stored as all mail is. */
@Singleton
final class Dispatch {
    private final Router router;
    private final OutboundMode outbound;
    private final RawMail rawMail;
    private final Blocking blocking;
    private final SendCaps caps;
    private final Pool database;
    private final Transactions transactions;

    Dispatch(
            Router router,
            OutboundMode outbound,
            RawMail rawMail,
            Blocking blocking,
            SendCaps caps,
            Pool database,
            Transactions.Factory transactions) {
        this.router = router;
        this.outbound = outbound;
        this.rawMail = rawMail;
        this.blocking = blocking;
        this.caps = caps;
        this.database = database;
        this.transactions = transactions.in("mailbox");
    }

    Uni<SendResponse> send(Caller caller, Outgoing mail, Receipts<SendResponse> receipts, CallTime time) {
        UUID id = Ids.next();
        Member member = mail.sender().asMember(id, mail.ids()).answering(mail.answers());
        return Audience.of(mail.recipients(), router, outbound)
                .chain(audience -> Threading.foresee(database, member).chain(thread -> {
                    SendResponse answer = SendResponse.newBuilder()
                            .setId(id.toString())
                            .setMessageId(mail.ids().getMessageId())
                            .setThreadId(thread.toString())
                            .build();
                    List<String> keys = keys(id, audience);
                    return commit(
                            mail,
                            keys,
                            receipts,
                            answer,
                            (kept, effects) -> DraftRows.useUp(mail.saved())
                                    .chain(() -> caps.count(
                                            caller, audience.outside().size(), thread))
                                    .chain(() -> queue(records(mail, audience, kept, keys), effects, time)));
                }));
    }

    /** Leaves its sender no copy, and counts toward no cap. */
    Uni<SendInWorkspaceResponse> sendInWorkspace(
            Outgoing mail, Receipts<SendInWorkspaceResponse> receipts, CallTime time) {
        return Audience.inWorkspace(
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
                            ids,
                            receipts,
                            answer,
                            (kept, effects) ->
                                    queue(kept.records(transactionOf(mail), ids, recipients), effects, time));
                });
    }

    /** The blobs go again when the send is refused, or turns out to be a repeat. After any other failure it may have committed. */
    private <T extends Message> Uni<T> commit(
            Outgoing mail,
            List<String> keys,
            Receipts<T> receipts,
            T answer,
            BiFunction<Kept, Effects, Uni<List<Void>>> work) {
        return keep(mail.bytes(), keys)
                .chain(kept -> transactions.run(
                        effects -> receipts.once(() -> work.apply(kept, effects).replaceWith(answer))))
                .onFailure(Refusal.class)
                .call(() -> discard(keys))
                .call(given -> given.equals(answer) ? Unis.done() : discard(keys));
    }

    /** The sender's copy, each local recipient's, and the delivery service's if it needs one. */
    private static List<String> keys(UUID id, Audience audience) {
        int others = audience.local().size() + (audience.outside().isEmpty() ? 0 : 1);
        return Stream.concat(Stream.of(id.toString()), newIds(others)).toList();
    }

    private static List<AcceptedMail> records(Outgoing mail, Audience audience, Kept kept, List<String> keys) {
        List<Recipient> inboxes = Stream.concat(Stream.of(mail.sender().stamp()), audience.local().keySet().stream())
                .toList();
        List<AcceptedMail> records = new ArrayList<>(kept.records(transactionOf(mail), keys, inboxes));
        SentCopy.Builder copy = SentCopy.newBuilder()
                .setThreadId(Ids.orEmpty(mail.answers()))
                .addAllLabels(mail.labels())
                .addAllLocalRecipients(audience.local().values())
                .addAllOutsideRecipients(audience.outside())
                .setOutboundBlobKey(audience.outside().isEmpty() ? "" : keys.get(keys.size() - 1));
        records.set(0, records.get(0).toBuilder().setSent(copy).build());
        return records;
    }

    private static AcceptedMail.Builder transactionOf(Outgoing mail) {
        return AcceptedMail.newBuilder()
                .setTransactionId(Ids.next().toString())
                .setEnvelopeFrom(mail.sender().from().email());
    }

    private static Uni<List<Void>> queue(List<AcceptedMail> records, Effects effects, CallTime time) {
        return Unis.inTurn(
                        records,
                        mail -> effects.publish(Topic.ACCEPTED_MAIL, Recipients.orderKey(mail.getRecipient()), mail))
                .invoke(time::checkEnoughToCommit);
    }

    private Uni<Kept> keep(Outgoing.Bytes bytes, List<String> keys) {
        return blocking.call(() -> {
            try (InputStream mail = bytes.open()) {
                return rawMail.keep(mail, keys);
            }
        });
    }

    private Uni<Void> discard(List<String> keys) {
        return blocking.call(Executors.callable(() -> rawMail.discard(keys))).replaceWithVoid();
    }

    private static Stream<String> newIds(int count) {
        return Stream.generate(() -> Ids.next().toString()).limit(count);
    }
}
