package io.mailyard.mailbox.send;

import com.google.protobuf.Timestamp;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.mailbox.content.Labels;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.DraftStatus;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.routing.MailLimits;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Makes a draft's first and next versions, and says what each then waits for. */
@Singleton
record DraftVersions(MailLimits limits) {
    /** Clocks differ. Any earlier time is a mistake, such as last year's date or the wrong zone. */
    private static final Duration MOST_IN_THE_PAST = Duration.ofMinutes(5);

    private static final Duration MOST_AHEAD = Duration.ofDays(366);

    static Timestamp checked(Timestamp sendAt) {
        Instant now = Instant.now();
        if (sendAt.getSeconds() < now.minus(MOST_IN_THE_PAST).getEpochSecond()
                || sendAt.getSeconds() > now.plus(MOST_AHEAD).getEpochSecond()) {
            throw Refusal.invalid("send_at must be between now, which is " + now.truncatedTo(ChronoUnit.SECONDS)
                    + ", and a year from now. Nothing was sent. To send at once, leave it out.");
        }
        return sendAt;
    }

    static SavedDraft.Builder first(Composer.Written mail) {
        if (mail.sender().stamp().getMailboxId().isEmpty()) {
            throw Refusal.forbidden("Only a mailbox keeps drafts and scheduled mail. Make one: POST /v1/me/mailboxes.");
        }
        SavedDraft.Builder draft = SavedDraft.newBuilder()
                .setId(Ids.next().toString())
                .setMailboxId(mail.sender().stamp().getMailboxId())
                .setAddress(mail.sender().from().email())
                .setContent(mail.draft())
                .setPosition(ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()));
        return mail.antecedent().getEmailId().isEmpty() ? draft : draft.setAntecedent(mail.antecedent());
    }

    static SavedDraft.Builder held(SavedDraft.Builder draft, String reason) {
        return draft.setStatus(DraftStatus.DRAFT_STATUS_HELD)
                .setReason(reason)
                .clearScheduledBy()
                .clearApproved();
    }

    static SavedDraft.Builder heldFor(SavedDraft.Builder draft, String recipient) {
        return held(draft, "Mail to " + recipient + " needs approval.");
    }

    static SavedDraft.Builder scheduled(SavedDraft.Builder draft, Caller by) {
        return draft.setStatus(DraftStatus.DRAFT_STATUS_SCHEDULED)
                .setScheduledBy(by)
                .clearReason();
    }

    /** Without its time, so that no later edit sends it by surprise. */
    static SavedDraft failed(SavedDraft draft, String reason) {
        return draft.toBuilder()
                .setStatus(DraftStatus.DRAFT_STATUS_FAILED)
                .setReason(reason)
                .clearSendAt()
                .clearScheduledBy()
                .clearApproved()
                .setVersion(draft.getVersion() + 1)
                .setUpdatedAt(Times.toProto(Instant.now()))
                .build();
    }

    /** Labels never leave, so a change to them alone leaves a scheduled draft as it was approved. */
    Uni<SavedDraft> edited(SqlExecutor database, Caller caller, SavedDraft before, SavedDraft.Builder after) {
        boolean sameMail = before.getStatus() == DraftStatus.DRAFT_STATUS_SCHEDULED
                && after.getSendAt().equals(before.getSendAt())
                && after.getContent().toBuilder()
                        .clearLabels()
                        .build()
                        .equals(before.getContent().toBuilder().clearLabels().build());
        return sameMail ? Uni.createFrom().item(() -> next(caller, after)) : edited(database, caller, after);
    }

    /** A draft that has a time is sent with the token that last wrote it, which needs the right to send it as it is now. */
    Uni<SavedDraft> edited(SqlExecutor database, Caller caller, SavedDraft.Builder draft) {
        boolean isHeld = draft.getStatus() == DraftStatus.DRAFT_STATUS_HELD;
        if (isHeld || !draft.hasSendAt()) {
            return Uni.createFrom()
                    .item(() -> next(
                            caller,
                            isHeld
                                    ? draft
                                    : draft.clearStatus()
                                            .clearReason()
                                            .clearScheduledBy()
                                            .clearApproved()));
        }
        List<String> recipients = DraftRules.envelopeOf(draft.getContent());
        DraftRules.checkRecipients(recipients.size(), limits);
        return Sql.of(
                        "select account_id, workspace_id, id as mailbox_id from mailbox.mailboxes where id = ?",
                        UUID.fromString(draft.getMailboxId()))
                .first(database, Owner::of)
                .chain(inbox ->
                        RecipientRules.load(database, inbox.orElseThrow(() -> Ids.unknown("mailbox")), recipients))
                .map(rules -> {
                    Optional<String> unlisted = rules.check(recipients);
                    draft.setApproved(draft.getApproved() && Callers.mayApprove(caller));
                    if (caller.getDraftOnly()) {
                        return next(caller, held(draft, "Its key may only draft."));
                    }
                    return next(
                            caller,
                            unlisted.isPresent() && !draft.getApproved()
                                    ? heldFor(draft, unlisted.get())
                                    : scheduled(draft, caller));
                });
    }

    /** It is kept for as long as the plan keeps mail, from now or from its time. */
    SavedDraft next(Caller caller, SavedDraft.Builder draft) {
        Draft content = draft.getContent();
        DraftRules.check(content, limits);
        Instant now = Instant.now();
        Draft.Builder kept = content.toBuilder().clearLabels().addAllLabels(Labels.of(content.getLabelsList()));
        for (DraftAttachment.Builder file : kept.getAttachmentsBuilderList()) {
            file.setContentType(DraftRules.file(file.build()).contentType())
                    .setSize(file.getData().size())
                    .setId(file.getId().isEmpty() ? Ids.next().toString() : file.getId());
        }
        draft.setContent(kept)
                .setPreview(DraftEdits.preview(content))
                .setVersion(draft.getVersion() + 1)
                .setUpdatedAt(Times.toProto(now))
                .clearExpiresAt();
        if (caller.getPlan().hasLongestRetentionSeconds()) {
            Instant from = Collections.max(List.of(now, Times.fromProto(draft.getSendAt())));
            draft.setExpiresAt(Times.toProto(from.plusSeconds(caller.getPlan().getLongestRetentionSeconds())));
        }
        return draft.build();
    }
}
