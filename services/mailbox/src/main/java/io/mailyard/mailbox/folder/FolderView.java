package io.mailyard.mailbox.folder;

import io.mailyard.database.Sql;
import io.mailyard.platform.Ids;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.Folder;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlClient;
import io.vertx.mutiny.sqlclient.SqlConnection;
import java.util.List;
import java.util.UUID;

/** One folder of the caller's mailbox. UIDs are given out when a client looks, so storing mail pays nothing for IMAP. */
record FolderView(UUID mailboxId, boolean outgoing) {
    /** The counters of a folder in which every email has its UID. */
    record Counters(int uidValidity, int uidNext) {}

    static FolderView of(Caller caller, Folder folder) {
        return new FolderView(Ids.orNotFound(caller.getMailboxId(), "mailbox"), folder == Folder.FOLDER_SENT);
    }

    /** Positions rise in commit order, so no email can turn up below the folder's mark. */
    Uni<Counters> numberNewMail(Pool database) {
        return database.withTransaction(transaction -> Sql.of("insert into mailbox.folders (mailbox_id, outgoing)")
                .add("select id, ? from mailbox.mailboxes where id = ? on conflict do nothing", outgoing, mailboxId)
                .update(transaction)
                .chain(() -> Sql.of(
                                "select uid_validity, uid_next, position from mailbox.folders where ? for update",
                                key())
                        .first(transaction, row -> row))
                .map(found -> found.orElseThrow(() -> Ids.unknown("mailbox")))
                .chain(folder -> number(transaction, folder.getLong("uid_next"), folder.getLong("position"))
                        .map(next -> new Counters(folder.getLong("uid_validity").intValue(), next.intValue()))));
    }

    private Uni<Long> number(SqlConnection transaction, long next, long mark) {
        return Sql.of("with fresh as (select id, position from mailbox.emails where ?", key())
                .add("and position > ? and not blocked for key share),", mark)
                .add("numbered as (insert into mailbox.folder_messages (email_id, folder_of, is_sent, uid)")
                .add(
                        "select id, ?, ?, ? + row_number() over (order by position) from fresh)",
                        mailboxId,
                        outgoing,
                        next - 1)
                .add("update mailbox.folders set uid_next = uid_next + (select count(*) from fresh),")
                .add("position = (select max(position) from fresh)")
                .add("where ? and exists (select from fresh) returning uid_next", key())
                .first(transaction, row -> row.getLong(0))
                .map(updated -> updated.orElse(next));
    }

    /** Moves a message to the end of the folder, as if it had been expunged and had come again. */
    Uni<Integer> renumber(SqlClient database, UUID emailId) {
        return Sql.of(
                        "with taken as (update mailbox.folders set uid_next = uid_next + 1 where ? returning uid_next)",
                        key())
                .add("update mailbox.folder_messages set uid = uid_next - 1 from taken where email_id = ?", emailId)
                .update(database);
    }

    /** From and where, for the messages that can be read. */
    Sql messages() {
        return Sql.of("from mailbox.folder_messages join mailbox.emails on id = email_id")
                .add("where folder_of = ? and is_sent = ?", mailboxId, outgoing)
                .add("and (expires_at is null or expires_at > now())");
    }

    Sql messages(List<Integer> uids) {
        Object wanted = uids.stream().map(Integer::toUnsignedLong).toArray(Long[]::new);
        return messages().add("and uid = any(?)", wanted);
    }

    private Sql key() {
        return Sql.of("mailbox_id = ? and outgoing = ?", mailboxId, outgoing);
    }
}
