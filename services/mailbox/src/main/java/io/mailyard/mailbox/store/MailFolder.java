package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One of a mailbox's IMAP folders. UIDs are given out when a client looks, so storing mail pays nothing for IMAP.
 *
 * @param label that of the emails in Trash, Junk or Archive, which may be received or sent; null for INBOX and Sent
 */
public record MailFolder(
        UUID mailboxId, boolean outgoing, @Nullable String label) {
    /** Those that put an email in a folder. The SQL function {@code folder_label} says in which. */
    public static final List<String> LABELS = List.of("trash", "spam", "junk", "archive");

    static final int STEP = 10_000;

    /** It is complete once every email has its UID. */
    public record Counters(int uidValidity, int uidNext, boolean complete) {}

    public MailFolder(UUID mailboxId, boolean outgoing) {
        this(mailboxId, outgoing, null);
    }

    /** Whether an email with this direction can be here. */
    public boolean takes(boolean sent) {
        return label != null || sent == outgoing;
    }

    /** What an email must have to be here. */
    public List<String> labels() {
        return label == null ? List.of() : List.of(label);
    }

    /** New mail is found by its direction, so these must be numbered before a label's folder is. */
    public List<MailFolder> sources() {
        return label == null ? List.of() : List.of(new MailFolder(mailboxId, false), new MailFolder(mailboxId, true));
    }

    /**
     * Numbers the next emails, so many at most. Positions rise in commit order, so no email can turn up below the
     * folder's mark. Empty once the mailbox is gone.
     */
    public Uni<Optional<Counters>> numberNewMail(Transaction transaction) {
        return Sql.of("insert into mailbox.folders (mailbox_id, outgoing, label)")
                .add(
                        "select id, ?::boolean, ?::text from mailbox.mailboxes where id = ? on conflict do nothing",
                        label == null ? Boolean.valueOf(outgoing) : null,
                        label,
                        mailboxId)
                .update(transaction)
                .chain(() -> Sql.of(
                                "select uid_validity, uid_next, position from mailbox.folders where ? for update",
                                key())
                        .first(transaction, row -> row))
                .chain(found -> found.isEmpty()
                        ? Uni.createFrom().item(Optional.empty())
                        : number(transaction, found.get())
                                .chain(counters -> numberMoved(transaction, counters))
                                .map(Optional::of));
    }

    /** The sent copy with this Message-ID, unless a client has filed it already. */
    public Uni<Optional<UUID>> unfiledSentCopy(SqlExecutor database, String messageId) {
        return Sql.of("select id, " + EmailColumns.CONTENT)
                .add("from mailbox.thread_keys join mailbox.emails on id = email_id")
                .add(
                        "where key = ? and outgoing and not filed and mailbox.folder_label(labels) is null and "
                                + Selection.LIVE + " order by email_id limit 1",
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

    /** For the rows of {@code folder_messages} and {@code folder_changes}. */
    Sql rows() {
        return label == null
                ? Sql.of("folder_of = ? and is_sent = ?", mailboxId, outgoing)
                : Sql.of("folder_of = ? and is_sent is null and label = ?", mailboxId, label);
    }

    // The lock makes an email's removal, or a change of its read mark, come wholly before its UID, or after it and so
    // be logged.
    private Uni<Counters> number(Transaction transaction, Row folder) {
        long next = folder.getLong("uid_next");
        int validity = folder.getLong("uid_validity").intValue();
        if (label != null) {
            return Uni.createFrom().item(new Counters(validity, (int) next, true));
        }
        return Sql.of("with picked as (select id, position from mailbox.emails where ?", key())
                .add(
                        "and position > ? and not blocked order by position limit " + STEP + "),",
                        folder.getLong("position"))
                .add("fresh as (select id, position, mailbox.folder_label(labels) as label from mailbox.emails")
                .add("where id = any(array(select id from picked)) order by id for share),")
                .add("numbered as (insert into mailbox.folder_messages (email_id, folder_of, label, is_sent, uid)")
                .add("select id, ?, label, case when label is null then ?::boolean end,", mailboxId, outgoing)
                .add(
                        "case when label is null then ? + row_number() over (partition by label order by position) end from fresh)",
                        next - 1)
                .add(
                        "update mailbox.folders set uid_next = uid_next + (select count(*) from fresh where label is null),")
                .add("position = (select max(position) from picked) where ? and exists (select from picked)", key())
                .add("returning uid_next, (select count(*) from picked)")
                .first(transaction, row -> row)
                .map(updated -> new Counters(
                        validity,
                        updated.map(row -> row.getLong(0)).orElse(next).intValue(),
                        updated.isEmpty() || updated.get().getLong(1) < STEP));
    }

    // A row that somebody has locked is numbered at the next look. Waiting for it could deadlock.
    private Uni<Counters> numberMoved(Transaction transaction, Counters before) {
        return Sql.of("with moved as (select email_id from mailbox.folder_messages where ? and uid is null", rows())
                .add("order by email_id limit " + STEP + " for update skip locked),")
                .add(
                        "numbered as (update mailbox.folder_messages message set uid = ? + place",
                        Integer.toUnsignedLong(before.uidNext()) - 1)
                .add("from (select email_id, row_number() over (order by email_id) as place from moved) ranked")
                .add("where message.email_id = ranked.email_id)")
                .add("update mailbox.folders set uid_next = uid_next + (select count(*) from moved)")
                .add("where ? and exists (select from moved) returning (select count(*)::int from moved)", key())
                .first(transaction, row -> row.getInteger(0))
                .map(moved -> new Counters(
                        before.uidValidity(),
                        before.uidNext() + moved.orElse(0),
                        before.complete() && moved.orElse(0) < STEP));
    }

    private Sql key() {
        return label == null
                ? Sql.of("mailbox_id = ? and outgoing = ?", mailboxId, outgoing)
                : Sql.of("mailbox_id = ? and outgoing is null and label = ?", mailboxId, label);
    }
}
