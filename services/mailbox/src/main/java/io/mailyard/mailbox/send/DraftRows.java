package io.mailyard.mailbox.send;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.database.replay.StoredOffsets;
import io.mailyard.mailbox.content.Labels;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.receive.LostMail;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.mailbox.store.Page;
import io.mailyard.mailbox.store.PageRange;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.DraftRef;
import io.mailyard.proto.mailbox.DraftState;
import io.mailyard.proto.mailbox.DraftStatus;
import io.mailyard.proto.mailbox.ListDraftsRequest;
import io.mailyard.proto.mailbox.SavedDraft;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The table of drafts. A draft goes in with its attachments' data, and comes out without unless it is asked for whole. */
@Singleton
record DraftRows(Database database, DraftOutcomes outcomes) {
    /** A scheduled draft, as a replica has taken it. */
    record Due(UUID id, long version, Caller scheduledBy, Instant sendAt) {}

    private static final String LIVE = "(expires_at is null or expires_at > now())";

    static Uni<Integer> forgetExpired(SqlExecutor database) {
        return Sql.of(
                        "with gone as (delete from mailbox.drafts where expires_at <= now() returning *) insert into mailbox.draft_outcomes")
                .add(
                        "select id, " + Owner.COLUMNS + ", ?, '', null, expires_at from gone",
                        DraftStatus.DRAFT_STATUS_EXPIRED_VALUE)
                .update(database);
    }

    /** They are due again after the lease, unless they have been sent or changed by then. */
    Uni<List<Due>> takeDue(int most, Duration lease) {
        return Sql.of(
                        "update mailbox.drafts set due_at = ? where id in (select id from mailbox.drafts",
                        Instant.now().plus(lease))
                .add(
                        "where due_at <= now() and " + LIVE
                                + " and ? order by due_at limit ? for update skip locked) returning brief",
                        // After a failover, a draft that is due may have been sent already.
                        new StoredOffsets("mailbox", database).whole(),
                        most)
                .list(database, row -> Rows.message(row, "brief", SavedDraft.parser()))
                .map(all -> all.stream()
                        .map(draft -> new Due(
                                UUID.fromString(draft.getId()),
                                draft.getVersion(),
                                draft.getScheduledBy(),
                                Times.fromProto(draft.getSendAt())))
                        .toList());
    }

    /** Leaves a draft alone that has been changed or sent since it was taken. */
    Uni<Void> fail(Due due, UnaryOperator<SavedDraft> change) {
        return database.transaction(transaction -> Sql.of(
                        "select content, files, " + Owner.COLUMNS + " from mailbox.drafts")
                .add("where id = ? and version = ? for update", due.id(), due.version())
                .first(transaction, row -> row)
                .chain(found -> found.isEmpty()
                        ? Unis.done()
                        : write(transaction, Owner.of(found.get()), change.apply(withData(found.get())))
                                .chain(failed -> outcomes.announce(
                                        transaction, Owner.of(found.get()), failed, "failed", null))));
    }

    /** In a send's transaction. So a draft is sent once, and only as it was read. */
    Uni<Void> useUp(Transaction transaction, Owner owner, @Nullable SavedDraft draft, UUID emailId) {
        return draft == null
                ? Unis.done()
                : Sql.of(
                                "delete from mailbox.drafts where id = ? and version = ?",
                                UUID.fromString(draft.getId()),
                                draft.getVersion())
                        .update(transaction)
                        .invoke(deleted -> {
                            if (deleted == 0) {
                                throw changed();
                            }
                        })
                        .call(() ->
                                outcomes.record(transaction, owner, draft, DraftStatus.DRAFT_STATUS_SENT, "", emailId))
                        .replaceWithVoid();
    }

    /** Or it could be sent once more. */
    void onRecoveredSend(@Observes LostMail.UsedDraft used) {
        Unis.await(Sql.of(
                        "with gone as (delete from mailbox.drafts where id = ? returning *) insert into mailbox.draft_outcomes",
                        used.draftId())
                .add(
                        "select id, " + Owner.COLUMNS + ", ?, '', ?::uuid, now() from gone",
                        DraftStatus.DRAFT_STATUS_SENT_VALUE,
                        used.emailId())
                .update(database));
    }

    static Refusal changed() {
        return new Refusal(
                Reason.REASON_DRAFT_CHANGED,
                "The draft has been changed, sent or deleted meanwhile. This request sent nothing.");
    }

    /** Gives the mailbox's draft with the same client id instead, if it has one. */
    Uni<SavedDraft> create(Transaction transaction, Owner owner, SavedDraft draft, int mostInAMailbox) {
        Sql own = Sql.of("from mailbox.drafts where mailbox_id = ? and " + LIVE, owner.mailboxId());
        return transaction
                .lock("drafts of " + owner.mailboxId())
                // It keeps the mailbox from being deleted. Any stronger lock would hold up new mail.
                .chain(() -> Sql.of("select from mailbox.mailboxes where id = ? for key share", owner.mailboxId())
                        .first(transaction, row -> row))
                .map(mailbox -> mailbox.orElseThrow(() -> Ids.unknown("mailbox")))
                .chain(() -> Sql.of("select content ? and client_id = ? and client_id <> ''", own, draft.getClientId())
                        .first(transaction, DraftRows::content))
                .chain(earlier -> earlier.isPresent()
                        ? Uni.createFrom().item(earlier.get())
                        : Sql.of("select count(*) ?", own)
                                .single(transaction, row -> row.getLong(0))
                                .invoke(held -> checkRoom(held, mostInAMailbox))
                                .chain(() -> write(transaction, owner, draft))
                                .call(made -> outcomes.announce(transaction, owner, made, "created", null)));
    }

    Uni<Page<SavedDraft>> page(Owner owner, ListDraftsRequest request) {
        Sql query = Sql.of("select " + (request.getWithTexts() ? "content" : "brief") + " as brief ?", ownedBy(owner));
        query.add("and labels @> ?::text[]", Sql.texts(Labels.names(request.getLabelsList())));
        return PageRange.of(
                        request.getAfter(),
                        request.hasBefore(),
                        request.getBefore(),
                        request.getOldestFirst(),
                        request.getLimit())
                .skipping(request.getOffset())
                .page(range -> query.add("?", range.sql())
                        .list(database, row -> Rows.message(row, "brief", SavedDraft.parser())));
    }

    Uni<SavedDraft> get(Caller caller, DraftRef ref) {
        return find(database, caller, ref, "content", "").map(DraftRows::content);
    }

    Uni<SavedDraft> whole(Caller caller, DraftRef ref) {
        return find(database, caller, ref, "content, files", "").map(DraftRows::withData);
    }

    Uni<SavedDraft> update(
            Transaction transaction, Caller caller, DraftRef ref, Function<SavedDraft, Uni<SavedDraft>> change) {
        return find(transaction, caller, ref, "content, files", "for update")
                .chain(row -> change.apply(withData(row))
                        .chain(changed -> write(transaction, Owner.of(row), changed))
                        .call(changed -> changed.getStatus() == DraftStatus.DRAFT_STATUS_HELD
                                        && content(row).getStatus() != DraftStatus.DRAFT_STATUS_HELD
                                ? outcomes.announce(transaction, Owner.of(row), changed, "held", null)
                                : Unis.done()));
    }

    /** The lock makes it "not found" if a send wins. Its caller must not believe that it has stopped a mail which has just left. */
    Uni<DraftState> delete(Caller caller, DraftRef ref, DraftStatus status, String reason) {
        return database.transaction(transaction -> find(transaction, caller, ref, "id, content", "for update")
                .call(row -> Sql.of("delete from mailbox.drafts where id = ?", row.getUUID("id"))
                        .update(transaction))
                .chain(row -> outcomes.record(transaction, Owner.of(row), content(row), status, reason, null)));
    }

    private static Uni<Row> find(SqlExecutor client, Caller caller, DraftRef ref, String columns, String lock) {
        return Sql.of("select " + columns + ", " + Owner.COLUMNS + " from mailbox.drafts")
                .add("where id = ? and " + LIVE + " " + lock, Ids.orNotFound(ref.getId(), "draft"))
                .first(client, row -> row)
                .map(found -> found.filter(row -> Access.sees(caller, Owner.of(row)))
                        .filter(row -> ref.getMailboxId().isEmpty()
                                || ref.getMailboxId()
                                        .equals(row.getUUID("mailbox_id").toString()))
                        .orElseThrow(() -> Ids.unknown("draft")));
    }

    private static Uni<SavedDraft> write(Transaction transaction, Owner owner, SavedDraft whole) {
        Draft files = Draft.newBuilder()
                .addAllAttachments(whole.getContent().getAttachmentsList())
                .build();
        SavedDraft.Builder builder = whole.toBuilder();
        builder.getContentBuilder().getAttachmentsBuilderList().forEach(DraftAttachment.Builder::clearData);
        SavedDraft content = builder.build();
        builder.getContentBuilder().clearText().clearHtml();
        if (builder.hasAntecedent()) {
            builder.getAntecedentBuilder().clearQuote();
        }
        SavedDraft brief = builder.build();
        return Sql.of(
                        "insert into mailbox.drafts values (?, ?, ?, ?,",
                        UUID.fromString(whole.getId()),
                        owner.accountId(),
                        owner.workspaceId(),
                        owner.mailboxId())
                .add(
                        "?, ?, ?, ?, ?,",
                        whole.getPosition(),
                        whole.getVersion(),
                        whole.getClientId(),
                        Sql.texts(whole.getContent().getLabelsList()),
                        whole.hasExpiresAt() ? Times.fromProto(whole.getExpiresAt()) : null)
                .add("?, ?, ?,", brief.toByteArray(), content.toByteArray(), files.toByteArray())
                .add(
                        "?)",
                        whole.getStatus() == DraftStatus.DRAFT_STATUS_SCHEDULED
                                ? Times.fromProto(whole.getSendAt())
                                : null)
                .add(
                        "on conflict (id) do update set (version, labels, expires_at, brief, content, files, due_at) = (excluded.version,")
                .add(
                        "excluded.labels, excluded.expires_at, excluded.brief, excluded.content, excluded.files, excluded.due_at)")
                .update(transaction)
                .replaceWith(content);
    }

    private static void checkRoom(long held, int most) {
        if (held >= most) {
            throw Refusal.forbidden(
                    "A mailbox can have " + most + " drafts (MAILYARD_DRAFTS_PER_MAILBOX). Send or delete one.");
        }
    }

    private static SavedDraft content(Row row) {
        return Rows.message(row, "content", SavedDraft.parser());
    }

    private static SavedDraft withData(Row row) {
        SavedDraft.Builder draft = content(row).toBuilder();
        draft.getContentBuilder().clearAttachments().mergeFrom(Rows.message(row, "files", Draft.parser()));
        return draft.build();
    }

    Uni<Long> countWaiting(Owner owner) {
        return Sql.of("select count(*) ? and due_at is null", ownedBy(owner)).single(database, row -> row.getLong(0));
    }

    private static Sql ownedBy(Owner owner) {
        Sql rows = Sql.of("from mailbox.drafts where account_id = ? and " + LIVE, owner.accountId());
        if (owner.workspaceId() != null) {
            rows.add("and workspace_id = ?", owner.workspaceId());
        }
        if (owner.mailboxId() != null) {
            rows.add("and mailbox_id = ?", owner.mailboxId());
        }
        return rows;
    }
}
