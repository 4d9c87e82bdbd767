package io.mailyard.mailbox.send;

import io.mailyard.address.Address;
import io.mailyard.database.Sql;
import io.mailyard.database.outbox.Effects;
import io.mailyard.database.outbox.Transactions;
import io.mailyard.mailbox.idempotency.Receipts;
import io.mailyard.mailbox.owned.Mailbox;
import io.mailyard.mailbox.owned.MailboxRepository;
import io.mailyard.mime.NamedAddress;
import io.mailyard.mime.compose.Letter;
import io.mailyard.mime.compose.MailComposer;
import io.mailyard.platform.Blocking;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Times;
import io.mailyard.platform.Unis;
import io.mailyard.platform.blobs.RawMail;
import io.mailyard.platform.kafka.Topic;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mailbox.SendInWorkspaceRequest;
import io.mailyard.proto.mailbox.SendInWorkspaceResponse;
import io.mailyard.proto.mailbox.SendService;
import io.mailyard.routing.Recipients;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sent mail is composed as MIME and put on the topic of accepted mail, so it takes the path of received mail. */
@GrpcService
public class SendRpc implements SendService {
    private static final Duration WAIT_FOR_STORING = Duration.ofSeconds(2);

    private final MailboxRepository mailboxes;
    private final LocalRecipients local;
    private final RawMail rawMail;
    private final Blocking blocking;
    private final Transactions transactions;
    private final SendSettings settings;
    private final Pool database;

    SendRpc(
            MailboxRepository mailboxes,
            LocalRecipients local,
            RawMail rawMail,
            Blocking blocking,
            Transactions.Factory transactions,
            SendSettings settings,
            Pool database) {
        this.mailboxes = mailboxes;
        this.local = local;
        this.rawMail = rawMail;
        this.blocking = blocking;
        this.transactions = transactions.in("mailbox");
        this.settings = settings;
        this.database = database;
    }

    @Override
    public Uni<SendInWorkspaceResponse> sendInWorkspace(SendInWorkspaceRequest request) {
        Receipts<SendInWorkspaceResponse> receipts = new Receipts<>(
                request.getCaller(),
                request.getIdempotency(),
                request.toBuilder().clearCaller().build(),
                SendInWorkspaceResponse.parser(),
                UnaryOperator.identity());
        return receipts.unlessAnswered(() -> Panache.withSession(
                                () -> mailboxes.named(request.getCaller(), request.getMailbox()))
                        .call(local::checkSender)
                        .chain(sender -> prepare(sender, Drafts.letterOf(request.getDraft(), sender, settings)))
                        .chain(mails -> transactions.run(effects -> receipts.once(() -> queue(mails, effects)))))
                .call(this::awaitStored);
    }

    private Uni<List<AcceptedMail>> prepare(Mailbox sender, Letter letter) {
        List<Address> addresses = Stream.concat(letter.to().stream(), letter.cc().stream())
                .map(NamedAddress::email)
                .map(Address::parse)
                .toList();
        return local.inWorkspaceOf(sender, addresses)
                .chain(recipients -> blocking.call(() -> accept(letter, recipients)));
    }

    private List<AcceptedMail> accept(Letter letter, List<Recipient> recipients) throws IOException {
        byte[] mail = MailComposer.compose(letter);
        List<String> ids =
                recipients.stream().map(recipient -> Ids.next().toString()).toList();
        List<Raw> raws = rawMail.keep(mail, ids);
        AcceptedMail shared = AcceptedMail.newBuilder()
                .setTransactionId(Ids.next().toString())
                .setEnvelopeFrom(letter.from().email())
                .setAcceptedAt(Times.toProto(letter.date()))
                .setSize(mail.length)
                .build();
        return IntStream.range(0, ids.size())
                .mapToObj(i -> shared.toBuilder()
                        .setEmailId(ids.get(i))
                        .setRecipient(recipients.get(i))
                        .setRaw(raws.get(i))
                        .build())
                .toList();
    }

    private static Uni<SendInWorkspaceResponse> queue(List<AcceptedMail> mails, Effects effects) {
        SendInWorkspaceResponse.Builder answer = SendInWorkspaceResponse.newBuilder();
        for (AcceptedMail mail : mails) {

            answer.addEmailIds(mail.getEmailId()).addRecipients(Recipients.tagged(mail.getRecipient()));
        }
        return Unis.inTurn(
                        mails,
                        mail -> effects.publish(Topic.ACCEPTED_MAIL, Recipients.orderKey(mail.getRecipient()), mail))
                .replaceWith(answer::build);
    }

    // The mail is queued, so whatever happens here the answer is a success.
    private Uni<Void> awaitStored(SendInWorkspaceResponse sent) {
        Object ids = sent.getEmailIdsList().stream().map(UUID::fromString).toArray(UUID[]::new);
        Instant deadline = Instant.now().plus(WAIT_FOR_STORING);
        return Uni.createFrom()
                .deferred(() -> Sql.of("select count(*) from mailbox.emails where id = any(?)", ids)
                        .single(database, row -> row.getLong(0)))
                .repeat()
                .withDelay(Duration.ofMillis(10))
                .until(stored ->
                        stored == sent.getEmailIdsCount() || Instant.now().isAfter(deadline))
                .onItem()
                .ignoreAsUni()
                .ifNoItem()
                .after(WAIT_FOR_STORING.plusMillis(200))
                .fail()
                .onFailure()
                .recoverWithNull();
    }
}
