package io.mailyard.mailbox.send;

import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.mailbox.mailboxes.IdempotentCall;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.model.Callers;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.DraftRef;
import io.mailyard.proto.mailbox.DraftStatus;
import io.mailyard.proto.mailbox.Postponed;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.proto.mailbox.SavedSend;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.proto.mailbox.SendResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Every send passes here, which decides by the mailbox's rules whether it goes now, later, after approval or not at all. */
@Singleton
record SendDecision(
        Composer composer,
        SendQueue queue,
        DraftRows drafts,
        DraftVersions versions,
        EntityDatabase database,
        SendSettings settings) {
    Uni<SendResponse> send(SendRequest request, IdempotentCall<SendResponse> idempotent, CallDeadline time) {
        if (request.hasSendAt()) {
            DraftVersions.checked(request.getSendAt());
        }
        return request.hasSaved() ? sendSaved(request, idempotent, time) : sendNew(request, idempotent, time);
    }

    /** For a way of sending that cannot say "held". */
    Uni<OutgoingMail> allowedAtOnce(OutgoingMail mail) {
        return unlisted(mail).invoke(SendDecision::refuse).replaceWith(mail);
    }

    Uni<SendResponse> sendScheduled(Caller caller, DraftRows.Due due, CallDeadline time) {
        SavedSend saved = SavedSend.newBuilder()
                .setDraft(DraftRef.newBuilder().setId(due.id().toString()))
                .setVersion(due.version())
                .build();
        return composer.saved(caller, saved)
                .call(mail -> Objects.requireNonNull(mail.saved()).getApproved() ? unlisted(mail) : allowedAtOnce(mail))
                .chain(mail -> queue.send(caller, mail, IdempotentCall.none(caller, SendResponse.parser()), time));
    }

    private Uni<SendResponse> sendNew(SendRequest request, IdempotentCall<SendResponse> idempotent, CallDeadline time) {
        Caller caller = request.getCaller();
        return composer.write(request)
                .chain(written -> composer.finish(written, null)
                        .chain(mail -> unlisted(mail).chain(unlisted -> {
                            if (!request.getMayHold()) {
                                refuse(unlisted);
                            }
                            if (unlisted.isEmpty() && !request.hasSendAt()) {
                                return queue.send(caller, mail, idempotent, time);
                            }
                            SavedDraft.Builder draft = DraftVersions.first(written);
                            if (request.hasSendAt()) {
                                draft.setSendAt(request.getSendAt());
                            }
                            SavedDraft first = versions.next(
                                    caller,
                                    unlisted.isPresent()
                                            ? DraftVersions.heldFor(draft, unlisted.get())
                                            : DraftVersions.scheduled(draft, caller));
                            return postpone(
                                    caller,
                                    mail,
                                    idempotent,
                                    time,
                                    transaction -> drafts.create(
                                            transaction,
                                            Owner.of(mail.sender().stamp()),
                                            first,
                                            settings.draftsPerMailbox()));
                        })));
    }

    // To send a draft is to approve it, for a token that may.
    private Uni<SendResponse> sendSaved(
            SendRequest request, IdempotentCall<SendResponse> idempotent, CallDeadline time) {
        Caller caller = request.getCaller();
        return composer.saved(caller, request.getSaved())
                .chain(mail -> unlisted(mail).chain(unlisted -> {
                    SavedDraft read = Objects.requireNonNull(mail.saved());
                    SavedDraft.Builder draft =
                            request.hasSendAt() ? read.toBuilder().setSendAt(request.getSendAt()) : read.toBuilder();
                    boolean isHeld = read.getStatus() == DraftStatus.DRAFT_STATUS_HELD;
                    if (unlisted.isPresent() && !Callers.mayApprove(caller)) {
                        if (isHeld || !request.getMayHold() || read.getApproved()) {
                            refuse(unlisted);
                        }
                        DraftVersions.heldFor(draft, unlisted.get());
                    } else if (request.hasSendAt()
                            || (request.getMayHold()
                                    && isHeld
                                    && Times.fromProto(read.getSendAt()).isAfter(Instant.now()))) {
                        DraftVersions.scheduled(draft.setApproved(Callers.mayApprove(caller)), caller);
                    } else {
                        return queue.send(caller, mail, idempotent, time);
                    }
                    SavedDraft next = versions.next(caller, draft);
                    return postpone(
                            caller,
                            mail,
                            idempotent,
                            time,
                            transaction -> drafts.update(
                                    transaction,
                                    caller,
                                    request.getSaved().getDraft(),
                                    now -> now.getVersion() == read.getVersion()
                                            ? Uni.createFrom().item(next)
                                            : Uni.createFrom().failure(DraftRows.changed())));
                }));
    }

    /** What would refuse the mail now is told at once, not when its time comes. */
    private Uni<SendResponse> postpone(
            Caller caller,
            OutgoingMail mail,
            IdempotentCall<SendResponse> idempotent,
            CallDeadline time,
            Function<Transaction, Uni<SavedDraft>> save) {
        return queue.checkCanGo(caller, mail.recipients())
                .chain(() -> database.transaction(transaction -> idempotent.once(
                        transaction,
                        () -> save.apply(transaction)
                                .invoke(time::checkEnoughToCommit)
                                .map(SendDecision::postponed))));
    }

    private Uni<Optional<String>> unlisted(OutgoingMail mail) {
        return RecipientRules.load(database, Owner.of(mail.sender().stamp()), mail.recipients())
                .map(rules -> rules.check(mail.recipients()));
    }

    private static void refuse(Optional<String> unlisted) {
        if (unlisted.isPresent()) {
            throw RecipientRules.needsApproval(unlisted.get());
        }
    }

    private static SendResponse postponed(SavedDraft draft) {
        Postponed.Builder postponed = Postponed.newBuilder()
                .setDraftId(draft.getId())
                .setHeld(draft.getStatus() == DraftStatus.DRAFT_STATUS_HELD);
        return SendResponse.newBuilder()
                .setPostponed(draft.hasSendAt() ? postponed.setSendAt(draft.getSendAt()) : postponed)
                .build();
    }
}
