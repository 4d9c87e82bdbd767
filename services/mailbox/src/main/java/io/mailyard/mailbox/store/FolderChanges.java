package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells which messages of a folder have been changed or removed since a look, at a cost that follows their number. */
public final class FolderChanges {
    /** With more, reading the folder anew is no dearer. */
    static final int MOST = 50_000;

    private static final Duration KEPT_FOR = Duration.ofHours(1);

    /**
     * The moment of a look.
     *
     * @param oldestWriter the id of the oldest transaction that had not ended. The look saw what all older ones did
     */
    public record Version(long oldestWriter, Instant time) {}

    private FolderChanges() {}

    /** To be taken before the look. A change that the look sees all the same is then only reported once more. */
    public static Uni<Version> now(SqlExecutor database) {
        return Sql.of("select pg_snapshot_xmin(pg_current_snapshot())::text::bigint, now()")
                .single(
                        database,
                        row -> new Version(
                                row.getLong(0), row.getOffsetDateTime(1).toInstant()));
    }

    /** Their UIDs. Empty if the log cannot tell, so that the whole folder must be read. */
    public static Uni<Optional<List<Integer>>> between(
            SqlExecutor database, MailFolder folder, Version since, Version now) {
        // A transaction id goes back when the database has been restored.
        if (since.time().plus(KEPT_FOR.dividedBy(2)).isBefore(now.time())
                || since.oldestWriter() > now.oldestWriter()) {
            return Uni.createFrom().item(Optional.empty());
        }
        Sql inFolder = Sql.of("? and uid is not null", folder.rows());
        return Sql.of("select ?, array(", BulkChanges.isPendingFor(folder.mailboxId()))
                .add("select uid from mailbox.folder_changes where ?", inFolder)
                .add("and made_by >= ?::bigint::text::xid8", since.oldestWriter())
                .add("union all select uid from mailbox.folder_messages where ? and email_id = any(array(", inFolder)
                .add("select id from mailbox.emails where expires_at > ? and expires_at <= now()))", since.time())
                .add("limit " + (MOST + 1) + ")")
                .single(
                        database,
                        row -> row.getBoolean(0) || row.getArrayOfLongs(1).length > MOST
                                ? Optional.empty()
                                : Optional.of(Stream.of(row.getArrayOfLongs(1))
                                        .distinct()
                                        .map(Long::intValue)
                                        .toList()));
    }

    public static Uni<Integer> forgetOld(SqlExecutor database) {
        return Sql.of("delete from mailbox.folder_changes where made_at < now() - make_interval(hours => ?)", (int)
                        KEPT_FOR.toHours())
                .update(database);
    }
}
