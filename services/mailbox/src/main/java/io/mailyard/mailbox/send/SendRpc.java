package io.mailyard.mailbox.send;

import io.mailyard.async.Blocking;
import io.mailyard.async.Unis;
import io.mailyard.mailbox.mailboxes.IdempotentCall;
import io.mailyard.mailbox.mailboxes.MailboxRepository;
import io.mailyard.mailbox.receive.StoreWaiters;
import io.mailyard.model.Callers;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.SendInWorkspaceRequest;
import io.mailyard.proto.mailbox.SendInWorkspaceResponse;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.proto.mailbox.SendResponse;
import io.mailyard.proto.mailbox.SendService;
import io.mailyard.proto.mailbox.SubmitRequest;
import io.mailyard.proto.mailbox.SubmitResponse;
import io.mailyard.rawmail.RawMail;
import io.mailyard.routing.MailLimits;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;

@GrpcService
public record SendRpc(
        MailboxRepository mailboxes,
        SenderLookup senders,
        Composer composer,
        SendQueue queue,
        SendDecision decision,
        RawMail rawMail,
        Blocking blocking,
        MailLimits limits,
        StoreWaiters storing)
        implements SendService {
    private static final long WAIT_FOR_STORING_MILLIS = 2_000;

    @Override
    public Uni<SendResponse> send(SendRequest request) {
        CallDeadline time = begin(request.getCaller());
        IdempotentCall<SendResponse> idempotent = new IdempotentCall<>(
                request.getCaller(),
                request.getIdempotency(),
                request.toBuilder().clearCaller().clearMayHold().build(),
                SendResponse.parser(),
                UnaryOperator.identity());
        return idempotent
                .unlessAnswered(() -> decision.send(request, idempotent, time))
                .call(sent -> sent.hasPostponed() ? Unis.done() : awaitStored(List.of(sent.getId()), time));
    }

    @Override
    public Uni<SubmitResponse> submit(SubmitRequest request) {
        CallDeadline time = begin(request.getCaller());
        DraftRules.checkRecipients(request.getRecipientsCount(), limits);
        return senders.named(request.getCaller(), Inputs.address(request.getEnvelopeFrom()))
                .onFailure(failure -> Refusal.is(Reason.REASON_NOT_FOUND, failure))
                .transform(failure -> Refusal.forbidden("The envelope sender must be this mailbox's address."))
                .chain(sender -> blocking.call(() -> submitted(request, sender)))
                .chain(decision::allowedAtOnce)
                .chain(mail -> queue.send(
                        request.getCaller(),
                        mail,
                        IdempotentCall.none(request.getCaller(), SendResponse.parser()),
                        time))
                // The client is about to file its own copy in Sent, which must find this one.
                .call(sent -> awaitStored(List.of(sent.getId()), time))
                .map(sent -> SubmitResponse.newBuilder().setSent(sent).build());
    }

    @Override
    public Uni<SendInWorkspaceResponse> sendInWorkspace(SendInWorkspaceRequest request) {
        CallDeadline time = begin(request.getCaller());
        IdempotentCall<SendInWorkspaceResponse> idempotent = new IdempotentCall<>(
                request.getCaller(),
                request.getIdempotency(),
                request.toBuilder().clearCaller().build(),
                SendInWorkspaceResponse.parser(),
                UnaryOperator.identity());
        return idempotent
                .unlessAnswered(() -> Panache.withSession(
                                () -> mailboxes.named(request.getCaller(), request.getMailbox()))
                        .chain(mailbox -> composer.write(SendRequest.newBuilder()
                                .setCaller(request.getCaller())
                                .setFrom(mailbox.address)
                                .setDraft(request.getDraft())
                                .build()))
                        .chain(written -> composer.finish(written, null))
                        .chain(decision::allowedAtOnce)
                        .chain(mail -> queue.sendInWorkspace(request.getCaller(), mail, idempotent, time)))
                .call(sent -> awaitStored(sent.getEmailIdsList(), time));
    }

    /** Every way of sending starts here. */
    private static CallDeadline begin(Caller caller) {
        Callers.checkMaySend(caller);
        return CallDeadline.current();
    }

    private OutgoingMail submitted(SubmitRequest request, Sender sender) throws IOException {
        try (InputStream mail = rawMail.open(request.getRaw())) {
            SubmittedHeader header = SubmittedHeader.read(mail, sender);
            return new OutgoingMail(
                    sender,
                    request.getRecipientsList().stream()
                            .map(typed -> DraftRules.recipient(typed).email())
                            .toList(),
                    header.ids(),
                    null,
                    false,
                    List.of(),
                    null,
                    () -> header.before(rawMail.open(request.getRaw())));
        }
    }

    // The mail is queued, so whatever happens here the answer is a success.
    private Uni<Void> awaitStored(List<String> emailIds, CallDeadline time) {

        long millis = Math.max(1, Math.min(WAIT_FOR_STORING_MILLIS, time.spareMillis()));
        return Unis.bestEffort(storing.untilStored(emailIds), Duration.ofMillis(millis));
    }
}
