package io.mailyard.mailbox.send;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.mailboxes.MailboxOutbox;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.model.DraftStatuses;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.changes.DraftChange;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftRef;
import io.mailyard.proto.mailbox.DraftState;
import io.mailyard.proto.mailbox.DraftStatus;
import io.mailyard.proto.mailbox.SavedDraft;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Keeps what became of drafts that have gone, and tells webhooks of what happens to a draft. */
@Singleton
record DraftOutcomes(Database database, MailboxOutbox outbox) {
    private static final Duration KEPT_FOR = Duration.ofDays(30);

    static Uni<Integer> forgetOld(SqlExecutor database) {
        return Sql.of(
                        "delete from mailbox.draft_outcomes where ended_at < ?",
                        Instant.now().minus(KEPT_FOR))
                .update(database);
    }

    /** In the transaction that deletes the draft. */
    Uni<DraftState> record(
            Transaction transaction,
            Owner owner,
            SavedDraft draft,
            DraftStatus status,
            String reason,
            @Nullable UUID emailId) {
        Instant now = Instant.now();
        SavedDraft ended = draft.toBuilder()
                .setStatus(status)
                .setReason(reason)
                .clearSendAt()
                .setUpdatedAt(Times.toProto(now))
                .build();
        return Sql.of(
                        "insert into mailbox.draft_outcomes values (?, ?, ?, ?,",
                        UUID.fromString(draft.getId()),
                        owner.accountId(),
                        owner.workspaceId(),
                        owner.mailboxId())
                .add("?, ?, ?, ?)", status.getNumber(), reason, emailId, now)
                .update(transaction)
                .call(() -> status == DraftStatus.DRAFT_STATUS_DELETED
                        ? Unis.done()
                        : announce(transaction, owner, ended, DraftStatuses.word(status), emailId))
                .replaceWith(stateOf(ended).toBuilder()
                        .setEmailId(Ids.orEmpty(emailId))
                        .build());
    }

    Uni<Void> announce(Transaction transaction, Owner owner, SavedDraft draft, String event, @Nullable UUID emailId) {
        Draft content = draft.getContent();
        DraftChange.Builder change = DraftChange.newBuilder()
                .setEvent(event)
                .setWorkspaceId(Ids.orEmpty(owner.workspaceId()))
                .setMailboxId(draft.getMailboxId())
                .setAddress(draft.getAddress())
                .setStatus(DraftStatuses.word(draft.getStatus()))
                .setVersion(draft.getVersion())
                .addAllTo(content.getToList())
                .addAllCc(content.getCcList())
                .addAllBcc(content.getBccList())
                .setSubject(content.getSubject())
                .setPreview(draft.getPreview())
                .setReason(draft.getReason())
                .setEmailId(Ids.orEmpty(emailId));
        return outbox.announce(
                transaction,
                Outbox.change(ChangeType.CHANGE_TYPE_DRAFT_CHANGED, Objects.requireNonNull(owner.accountId()))
                        .setSubjectId(draft.getId())
                        .setDraft(draft.hasSendAt() ? change.setSendAt(draft.getSendAt()) : change));
    }

    /** One statement reads both tables, so a draft that goes meanwhile is found in one of them. */
    Uni<DraftState> stateOf(Caller caller, DraftRef ref) {
        UUID id = Ids.orNotFound(ref.getId(), "draft");
        return Sql.of("select " + Owner.COLUMNS
                        + ", brief, expires_at, null::int as status, '' as reason, null::uuid as email_id")
                .add("from mailbox.drafts where id = ?", id)
                .add(
                        "union all select " + Owner.COLUMNS
                                + ", null, ended_at, status, reason, email_id from mailbox.draft_outcomes where id = ?",
                        id)
                .first(database, row -> row)
                .map(found ->
                        found.filter(row -> Access.sees(caller, Owner.of(row))).orElseThrow(() -> Ids.unknown("draft")))
                .map(row -> stateOf(id, row));
    }

    private static DraftState stateOf(UUID id, Row row) {
        OffsetDateTime end = row.getOffsetDateTime("expires_at");
        Integer status = row.getInteger("status");
        if (status == null && (end == null || end.toInstant().isAfter(Instant.now()))) {
            return stateOf(Rows.message(row, "brief", SavedDraft.parser()));
        }
        return DraftState.newBuilder()
                .setId(id.toString())
                .setStatusValue(status == null ? DraftStatus.DRAFT_STATUS_EXPIRED_VALUE : status)
                .setReason(row.getString("reason"))
                .setEmailId(Ids.orEmpty(row.getUUID("email_id")))
                .setUpdatedAt(Times.toProto(Objects.requireNonNull(end).toInstant()))
                .build();
    }

    private static DraftState stateOf(SavedDraft draft) {
        DraftState.Builder state = DraftState.newBuilder()
                .setId(draft.getId())
                .setStatus(draft.getStatus())
                .setReason(draft.getReason())
                .setUpdatedAt(draft.getUpdatedAt());
        return (draft.hasSendAt() ? state.setSendAt(draft.getSendAt()) : state).build();
    }
}
