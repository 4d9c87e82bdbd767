package io.mailyard.mailbox.draft;

import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Access;
import io.mailyard.mailbox.access.Owner;
import io.mailyard.mailbox.inbox.Page;
import io.mailyard.mailbox.label.Labels;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Times;
import io.mailyard.platform.Unis;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.DraftRef;
import io.mailyard.proto.mailbox.ListDraftsRequest;
import io.mailyard.proto.mailbox.SavedDraft;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.SqlClient;
import jakarta.inject.Singleton;
import java.time.ZoneOffset;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The table of drafts. A draft goes in with its attachments' data, and comes out without unless it is asked for whole. */
@Singleton
public final class DraftRows {
    private static final String LIVE = "(expires_at is null or expires_at > now())";

    private final Pool database;

    DraftRows(Pool database) {
        this.database = database;
    }

    public static Uni<Integer> forgetExpired(SqlClient database) {
        return Sql.of("delete from mailbox.drafts where expires_at <= now()").update(database);
    }

    /** In a send's transaction. So a draft is sent once, and only as it was read. */
    public static Uni<Void> useUp(@Nullable SavedDraft draft) {
        return draft == null
                ? Unis.done()
                : Sql.of(
                                "delete from mailbox.drafts where id = ? and version = ?",
                                UUID.fromString(draft.getId()),
                                draft.getVersion())
                        .updateInSession()
                        .invoke(deleted -> {
                            if (deleted == 0) {
                                throw changed();
                            }
                        })
                        .replaceWithVoid();
    }

    public static Refusal changed() {
        return new Refusal(
                Reason.REASON_DRAFT_CHANGED,
                "The draft has been changed, sent or deleted meanwhile. This request sent nothing.");
    }

    /** Gives the mailbox's draft with the same client id instead, if it has one. */
    public Uni<SavedDraft> create(Owner owner, SavedDraft draft, int mostInAMailbox) {
        Sql own = Sql.of("from mailbox.drafts where mailbox_id = ? and " + LIVE, owner.mailboxId());
        return database.withTransaction(transaction -> Sql.of(
                        "select from mailbox.mailboxes where id = ? for no key update", owner.mailboxId())
                .first(transaction, row -> row)
                .map(mailbox -> mailbox.orElseThrow(() -> Ids.unknown("mailbox")))
                .chain(() -> Sql.of("select content ? and client_id = ? and client_id <> ''", own, draft.getClientId())
                        .first(transaction, DraftRows::content))
                .chain(earlier -> earlier.isPresent()
                        ? Uni.createFrom().item(earlier.get())
                        : Sql.of("select count(*) ?", own)
                                .single(transaction, row -> row.getLong(0))
                                .invoke(held -> checkRoom(held, mostInAMailbox))
                                .chain(() -> write(transaction, owner, draft))));
    }

    public Uni<Page<SavedDraft>> page(Owner owner, ListDraftsRequest request) {
        Sql query = Sql.of("select brief from mailbox.drafts where account_id = ? and " + LIVE, owner.accountId());
        if (owner.workspaceId() != null) {
            query.add("and workspace_id = ?", owner.workspaceId());
        }
        if (owner.mailboxId() != null) {
            query.add("and mailbox_id = ?", owner.mailboxId());
        }
        return query.add("and labels @> ?::text[]", (Object)
                        Labels.names(request.getLabelsList()).toArray(String[]::new))
                .add(
                        "and position > ? and position < ?",
                        request.getAfter(),
                        request.hasBefore() ? request.getBefore() : Long.MAX_VALUE)
                .add(
                        "order by position " + (request.getOldestFirst() ? "asc" : "desc") + " limit ?",
                        request.getLimit() + 1)
                .list(database, row -> Rows.message(row, "brief", SavedDraft.parser()))
                .map(found -> new Page<>(found, request.getLimit()));
    }

    public Uni<SavedDraft> get(Caller caller, DraftRef ref) {
        return find(database, caller, ref, "content", "").map(DraftRows::content);
    }

    public Uni<SavedDraft> whole(Caller caller, DraftRef ref) {
        return find(database, caller, ref, "content, files", "").map(DraftRows::withData);
    }

    public Uni<SavedDraft> update(Caller caller, DraftRef ref, UnaryOperator<SavedDraft> change) {
        return database.withTransaction(transaction -> find(transaction, caller, ref, "content, files", "for update")
                .chain(row -> write(transaction, Owner.of(row), change.apply(withData(row)))));
    }

    public Uni<Integer> delete(Caller caller, DraftRef ref) {
        return find(database, caller, ref, "id", "")
                .chain(row -> Sql.of("delete from mailbox.drafts where id = ?", row.getUUID("id"))
                        .update(database))
                .invoke(deleted -> {
                    // Its caller must not believe that it has stopped a mail which has just left.
                    if (deleted == 0) {
                        throw Ids.unknown("draft");
                    }
                });
    }

    private static Uni<Row> find(SqlClient client, Caller caller, DraftRef ref, String columns, String lock) {
        return Sql.of("select " + columns + ", " + Owner.COLUMNS + " from mailbox.drafts")
                .add("where id = ? and " + LIVE + " " + lock, Ids.orNotFound(ref.getId(), "draft"))
                .first(client, row -> row)
                .map(found -> found.filter(row -> Access.sees(caller, Owner.of(row)))
                        .filter(row -> ref.getMailboxId().isEmpty()
                                || ref.getMailboxId()
                                        .equals(row.getUUID("mailbox_id").toString()))
                        .orElseThrow(() -> Ids.unknown("draft")));
    }

    private static Uni<SavedDraft> write(SqlClient transaction, Owner owner, SavedDraft whole) {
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
                        whole.getContent().getLabelsList().toArray(String[]::new),
                        whole.hasExpiresAt()
                                ? Times.fromProto(whole.getExpiresAt()).atOffset(ZoneOffset.UTC)
                                : null)
                .add(
                        "?, ?, ?)",
                        Buffer.buffer(brief.toByteArray()),
                        Buffer.buffer(content.toByteArray()),
                        Buffer.buffer(files.toByteArray()))
                .add(
                        "on conflict (id) do update set (version, labels, expires_at, brief, content, files) = (excluded.version,")
                .add("excluded.labels, excluded.expires_at, excluded.brief, excluded.content, excluded.files)")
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
}
