package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import java.util.Optional;
import java.util.UUID;

/** One of a mailbox's two IMAP folders. UIDs are given out when a client looks, so storing mail pays nothing for IMAP. */
public record MailFolder(UUID mailboxId, boolean outgoing) {
    static final int STEP = 10_000;

    /** It is complete once every email has its UID. */
    public record Counters(int uidValidity, int uidNext, boolean complete) {}

    /**
     * Numbers the next emails, so many at most. Positions rise in commit order, so no email can turn up below the
     * folder's mark. Empty once the mailbox is gone.
     */
    public Uni<Optional<Counters>> numberNewMail(Transaction transaction) {
        return Sql.of("insert into mailbox.folders (mailbox_id, outgoing)")
                .add("select id, ? from mailbox.mailboxes where id = ? on conflict do nothing", outgoing, mailboxId)
                .update(transaction)
                .chain(() -> Sql.of(
                                "select uid_validity, uid_next, position from mailbox.folders where ? for update",
                                key())
                        .first(transaction, row -> row))
                .chain(found -> found.isEmpty()
                        ? Uni.createFrom().item(Optional.empty())
                        : number(transaction, found.get()).map(Optional::of));
    }

    /** The sent copy with this Message-ID, unless a client has filed it already. */
    public Uni<Optional<UUID>> unfiledSentCopy(SqlExecutor database, String messageId) {
        return Sql.of("select id, " + EmailColumns.CONTENT)
                .add("from mailbox.thread_keys join mailbox.emails on id = email_id")
                .add(
                        "where key = ? and outgoing and not filed and " + Selection.LIVE + " order by email_id limit 1",
                        ThreadMember.keyOf(new Owner(null, null, mailboxId), "", messageId))
                .first(database, row -> row)
                .map(found -> found.filter(
                                row -> EmailColumns.content(row).getMessageId().equals(messageId))
                        .map(EmailColumns.ID.reader));
    }

    /** Marks a sent copy as filed, and moves it to the end of the folder, as if it had been expunged and had come again. */
    public Uni<Integer> fileAgain(SqlExecutor database, UUID emailId) {
        return Sql.of("update mailbox.emails set filed = true where id = ?", emailId)
                .update(database)
                .chain(() -> Sql.of("with taken as (update mailbox.folders set uid_next = uid_next + 1")
                        .add("where ? returning uid_next)", key())
                        .add(
                                "update mailbox.folder_messages set uid = uid_next - 1 from taken where email_id = ?",
                                emailId)
                        .update(database));
    }

    // The lock makes an email's removal, or a change of its read mark, come wholly before its UID, or after it and so
    // be logged.
    private Uni<Counters> number(Transaction transaction, Row folder) {
        long next = folder.getLong("uid_next");
        return Sql.of("with picked as (select id, position from mailbox.emails where ?", key())
                .add(
                        "and position > ? and not blocked order by position limit " + STEP + "),",
                        folder.getLong("position"))
                .add("fresh as (select id, position from mailbox.emails where id = any(array(select id from picked))")
                .add("order by id for share),")
                .add("numbered as (insert into mailbox.folder_messages (email_id, folder_of, is_sent, uid)")
                .add(
                        "select id, ?, ?, ? + row_number() over (order by position) from fresh)",
                        mailboxId,
                        outgoing,
                        next - 1)
                .add("update mailbox.folders set uid_next = uid_next + (select count(*) from fresh),")
                .add("position = (select max(position) from picked) where ? and exists (select from picked)", key())
                .add("returning uid_next, (select count(*) from picked)")
                .first(transaction, row -> row)
                .map(updated -> new Counters(
                        folder.getLong("uid_validity").intValue(),
                        updated.map(row -> row.getLong(0)).orElse(next).intValue(),
                        updated.isEmpty() || updated.get().getLong(1) < STEP));
    }

    private Sql key() {
        return Sql.of("mailbox_id = ? and outgoing = ?", mailboxId, outgoing);
    }
}
