package io.mailyard.mailbox.send;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.idempotency.Receipts;
import io.mailyard.mailbox.owned.MailboxRepository;
import io.mailyard.platform.Blocking;
import io.mailyard.platform.Callers;
import io.mailyard.platform.Inputs;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.blobs.RawMail;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.SendInWorkspaceRequest;
import io.mailyard.proto.mailbox.SendInWorkspaceResponse;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.proto.mailbox.SendResponse;
import io.mailyard.proto.mailbox.SendService;
import io.mailyard.proto.mailbox.SubmitRequest;
import io.mailyard.proto.mailbox.SubmitResponse;
import io.mailyard.routing.MailLimits;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;

@GrpcService
public class SendRpc implements SendService {
    private static final long WAIT_FOR_STORING_MILLIS = 2_000;

    private final MailboxRepository mailboxes;
    private final Senders senders;
    private final Composition composition;
    private final Dispatch dispatch;
    private final RawMail rawMail;
    private final Blocking blocking;
    private final MailLimits limits;
    private final Pool database;

    SendRpc(
            MailboxRepository mailboxes,
            Senders senders,
            Composition composition,
            Dispatch dispatch,
            RawMail rawMail,
            Blocking blocking,
            MailLimits limits,
            Pool database) {
        this.mailboxes = mailboxes;
        this.senders = senders;
        this.composition = composition;
        this.dispatch = dispatch;
        this.rawMail = rawMail;
        this.blocking = blocking;
        this.limits = limits;
        this.database = database;
    }

    @Override
    public Uni<SendResponse> send(SendRequest request) {
        CallTime time = begin(request.getCaller());
        Receipts<SendResponse> receipts = new Receipts<>(
                request.getCaller(),
                request.getIdempotency(),
                request.toBuilder().clearCaller().build(),
                SendResponse.parser(),
                UnaryOperator.identity());
        return receipts.unlessAnswered(() ->
                        composition.of(request).chain(mail -> dispatch.send(request.getCaller(), mail, receipts, time)))
                .call(sent -> awaitStored(List.of(sent.getId()), time));
    }

    @Override
    public Uni<SubmitResponse> submit(SubmitRequest request) {
        CallTime time = begin(request.getCaller());
        Drafts.checkRecipients(request.getRecipientsCount(), limits);
        return senders.named(request.getCaller(), Inputs.address(request.getEnvelopeFrom()))
                .onFailure(failure -> Refusal.is(Reason.REASON_NOT_FOUND, failure))
                .transform(failure -> Refusal.forbidden("The envelope sender must be this mailbox's address."))
                .chain(sender -> blocking.call(() -> submitted(request, sender)))
                .chain(mail -> dispatch.send(
                        request.getCaller(), mail, Receipts.none(request.getCaller(), SendResponse.parser()), time))
                // The client is about to file its own copy in Sent, which must find this one.
                .call(sent -> awaitStored(List.of(sent.getId()), time))
                .map(sent -> SubmitResponse.newBuilder().setSent(sent).build());
    }

    @Override
    public Uni<SendInWorkspaceResponse> sendInWorkspace(SendInWorkspaceRequest request) {
        CallTime time = begin(request.getCaller());
        Receipts<SendInWorkspaceResponse> receipts = new Receipts<>(
                request.getCaller(),
                request.getIdempotency(),
                request.toBuilder().clearCaller().build(),
                SendInWorkspaceResponse.parser(),
                UnaryOperator.identity());
        return receipts.unlessAnswered(() -> Panache.withSession(
                                () -> mailboxes.named(request.getCaller(), request.getMailbox()))
                        .chain(mailbox -> composition.of(SendRequest.newBuilder()
                                .setCaller(request.getCaller())
                                .setFrom(mailbox.address)
                                .setDraft(request.getDraft())
                                .build()))
                        .chain(mail -> dispatch.sendInWorkspace(mail, receipts, time)))
                .call(sent -> awaitStored(sent.getEmailIdsList(), time));
    }

    /** Every way of sending starts here. */
    private static CallTime begin(Caller caller) {
        Callers.checkMaySend(caller);
        return CallTime.current();
    }

    private Outgoing submitted(SubmitRequest request, Sender sender) throws IOException {
        try (InputStream mail = rawMail.open(request.getRaw())) {
            SubmittedHeader header = SubmittedHeader.read(mail, sender);
            return new Outgoing(
                    sender,
                    request.getRecipientsList().stream()
                            .map(typed -> Drafts.recipient(typed).email())
                            .toList(),
                    header.ids(),
                    null,
                    List.of(),
                    null,
                    () -> header.before(rawMail.open(request.getRaw())));
        }
    }

    // The mail is queued, so whatever happens here the answer is a success.
    private Uni<Void> awaitStored(List<String> emailIds, CallTime time) {
        Object ids = emailIds.stream().map(UUID::fromString).toArray(UUID[]::new);
        return Uni.createFrom()
                .deferred(() -> Sql.of("select count(*) from mailbox.emails where id = any(?)", ids)
                        .single(database, row -> row.getLong(0)))
                .repeat()
                .withDelay(Duration.ofMillis(10))
                .until(stored -> stored == emailIds.size())
                .onItem()
                .ignoreAsUni()
                .ifNoItem()
                .after(Duration.ofMillis(Math.max(1, Math.min(WAIT_FOR_STORING_MILLIS, time.spareMillis()))))
                .fail()
                .onFailure()
                .recoverWithNull();
    }
}
