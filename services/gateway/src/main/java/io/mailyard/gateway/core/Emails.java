package io.mailyard.gateway.core;

import io.mailyard.async.ByteBudget;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.output.AnswerMemory;
import io.mailyard.model.Ids;
import io.mailyard.model.Marks;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.DeleteEmailRequest;
import io.mailyard.proto.mailbox.EmailService;
import io.mailyard.proto.mailbox.GetEmailRequest;
import io.mailyard.proto.mailbox.GetEmailResponse;
import io.mailyard.proto.mailbox.LabelChange;
import io.mailyard.proto.mailbox.LabelEmailRequest;
import io.mailyard.proto.mailbox.LabelEmailResponse;
import io.mailyard.proto.mailbox.LabelEmailsRequest;
import io.mailyard.proto.mailbox.LabelEmailsResponse;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.ReleaseEmailRequest;
import io.mailyard.proto.mailbox.ReleaseEmailResponse;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/** The calls about one email. Large ones take turns to be read, since each takes many times its size in memory. */
@Singleton
public final class Emails {
    private static final Duration LONGEST_IN_LINE = Duration.ofSeconds(20);

    private final ByteBudget budget = new ByteBudget(Runtime.getRuntime().maxMemory() / 32);
    private final CurrentCaller current;
    private final EmailService service;

    Emails(CurrentCaller current, EmailService service) {
        this.current = current;
        this.service = service;
    }

    public static boolean isGone(Throwable failure) {
        return Refusal.is(Reason.REASON_NOT_FOUND, failure) || Refusal.is(Reason.REASON_EMAIL_EXPIRED, failure);
    }

    public Uni<Email> read(String id, RoutingContext exchange) {
        return read(current.caller(), id, exchange);
    }

    public Uni<Email> read(Caller caller, String id, RoutingContext exchange) {
        return get(caller, id, false).chain(email -> whole(caller, email, exchange));
    }

    /** A large email comes abridged, and so takes no turn. */
    public Uni<Email> readAsStored(Caller caller, String id) {
        return get(caller, id, false);
    }

    /** For outside a request. An email that has been removed since is still told of, with what is known. */
    public Uni<Email> readIfThere(Caller caller, Email ifRemoved) {
        return readAsStored(caller, ifRemoved.getSummary().getId())
                .onFailure(Emails::isGone)
                .recoverWithItem(ifRemoved);
    }

    /** As it is stored. An email of another mailbox is not found. */
    public Uni<Email> find(MailboxInfo mailbox, String id) {
        return readAsStored(current.caller(), id).invoke(email -> {
            if (!email.getSummary().getMailboxId().equals(mailbox.getId())) {
                throw Ids.unknown("message");
            }
        });
    }

    /** Reads it whole, and marks it as read if the token may. */
    public Uni<Email> open(MailboxInfo mailbox, String id, RoutingContext exchange) {
        Caller caller = current.caller();
        return find(mailbox, id)
                .chain(email -> whole(caller, email, exchange))
                .chain(email ->
                        email.getSummary().getRead() || email.getSummary().getOutgoing() || caller.getReadOnly()
                                ? Uni.createFrom().item(email)
                                : label(email, Marks.change(true, null)));
    }

    public Uni<Email> label(Email email, LabelChange.Builder change) {
        return label(email.getSummary().getId(), change.build())
                .map(summary -> email.toBuilder().setSummary(summary).build());
    }

    /** All or none, oldest first. An id that names no email of the caller's is left out. */
    public Uni<List<EmailSummary>> labelAll(List<String> ids, LabelChange change) {
        return service.labelEmails(LabelEmailsRequest.newBuilder()
                        .setCaller(current.caller())
                        .addAllIds(ids)
                        .setChange(change)
                        .build())
                .map(LabelEmailsResponse::getEmailsList);
    }

    public Uni<Void> delete(MailboxInfo mailbox, String id) {
        return find(mailbox, id).chain(() -> delete(current.caller(), id));
    }

    /** At most once in an exchange for an abridged email: its turn lasts until the answer has left. */
    public Uni<Email> whole(Caller caller, Email email, RoutingContext exchange) {
        if (!email.getContent().getAbridged()) {
            return Uni.createFrom().item(email);
        }
        ByteBudget.Share share = budget.share(email.getSize());
        Uni<Email> inTurn = Uni.createFrom()
                .<Void>emitter(emitter -> {
                    long timer = exchange.vertx()
                            .setTimer(
                                    LONGEST_IN_LINE.toMillis(),
                                    id -> emitter.fail(Refusal.later(
                                            Reason.REASON_UNAVAILABLE,
                                            "Too many large emails are being read. Try again shortly, or download the raw mail.",
                                            5)));
                    emitter.onTermination(() -> exchange.vertx().cancelTimer(timer));
                    share.turn().subscribe().with(emitter::complete);
                })
                .chain(() -> get(caller, email.getSummary().getId(), true));
        return AnswerMemory.holdUntilSent(share, exchange, inTurn);
    }

    public Uni<EmailSummary> label(String id, LabelChange change) {
        return service.labelEmail(LabelEmailRequest.newBuilder()
                        .setCaller(current.caller())
                        .setId(id)
                        .setChange(change)
                        .build())
                .map(LabelEmailResponse::getEmail);
    }

    public Uni<EmailSummary> release(String id) {
        return service.releaseEmail(ReleaseEmailRequest.newBuilder()
                        .setCaller(current.caller())
                        .setId(id)
                        .build())
                .map(ReleaseEmailResponse::getEmail);
    }

    public Uni<Void> delete(Caller caller, String id) {
        return service.deleteEmail(DeleteEmailRequest.newBuilder()
                        .setCaller(caller)
                        .setId(id)
                        .build())
                .replaceWithVoid();
    }

    private Uni<Email> get(Caller caller, String id, boolean whole) {
        return service.getEmail(GetEmailRequest.newBuilder()
                        .setCaller(caller)
                        .setId(id)
                        .setWhole(whole)
                        .build())
                .map(GetEmailResponse::getEmail);
    }
}
