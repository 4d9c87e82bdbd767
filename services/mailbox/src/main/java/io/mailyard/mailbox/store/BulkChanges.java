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
 * Deletes all of a mailbox's emails, or changes their retention, at once however many they are. The change is one row,
 * which every read heeds through {@link Selection#EXPIRY}. It is then written to the emails in steps, and forgotten.
 */
public final class BulkChanges {
    static final int STEP = 1_000;

    /** What one step did. */
    public record Step(int expired, boolean isLast) {}

    private BulkChanges() {}

    /** Waits for the step in hand, if there is one, and keeps the next from starting until the transaction ends. */
    public static Uni<Integer> holdSteps(Transaction transaction, UUID mailbox) {
        return Sql.of("select from mailbox.bulk_changes where mailbox_id = ? for update", mailbox)
                .update(transaction);
    }

    /** Deletes the emails that are stored now. Positions rise in commit order, so no later one is among them. */
    public static Uni<Integer> deleteAll(SqlExecutor database, UUID mailbox) {
        return Sql.of("""
                insert into mailbox.bulk_changes as old (mailbox_id, deleted_through)
                select mailbox_id, position from mailbox.emails where mailbox_id = ? order by position desc limit 1
                on conflict (mailbox_id) do update
                set deleted_through = excluded.deleted_through, done_through = 0
                where old.deleted_through < excluded.deleted_through""", mailbox).update(database);
    }

    /** Counted from when each email was stored. Null keeps them until they are deleted. No expired one comes back. */
    public static Uni<Integer> setRetention(Transaction transaction, UUID mailbox, @Nullable Long seconds) {
        return Sql.of("""
                insert into mailbox.bulk_changes as old (mailbox_id, changed_through, retention_seconds, changed_at)
                select mailbox_id, position, ?::bigint, clock_timestamp() from mailbox.emails
                where mailbox_id = ? order by position desc limit 1
                on conflict (mailbox_id) do update
                set changed_through = excluded.changed_through, retention_seconds = excluded.retention_seconds,
                    changed_at = coalesce(old.changed_at, excluded.changed_at), done_through = 0,
                    expired_through = greatest(old.expired_through,
                        ((extract(epoch from excluded.changed_at) - old.retention_seconds) * 1000000)::bigint)""", seconds, mailbox).update(transaction);
    }

    /**
     * Writes a part of one change. Empty if there is none that another replica is not writing.
     *
     * @param mailbox null for the change that has waited longest
     */
    public static Uni<Optional<Step>> step(Transaction transaction, @Nullable UUID mailbox) {
        return Sql.of("select mailbox_id, done_through, greatest(deleted_through, changed_through) as last")
                .add(
                        "from mailbox.bulk_changes ?",
                        mailbox == null ? Sql.of("") : Sql.of("where mailbox_id = ?", mailbox))
                .add("order by worked_at limit 1 for update skip locked")
                .first(transaction, row -> row)
                .chain(change -> change.isEmpty()
                        ? Uni.createFrom().item(Optional.empty())
                        : advance(transaction, change.get()).map(Optional::of));
    }

    static Sql isPendingFor(@Nullable UUID mailbox) {
        return Sql.of("exists (select from mailbox.bulk_changes where mailbox_id = ?)", mailbox);
    }

    private static Uni<Step> advance(Transaction transaction, Row change) {
        UUID mailbox = change.getUUID("mailbox_id");
        return Sql.of("select id, position from mailbox.emails where mailbox_id = ?", mailbox)
                .add("and position > ? and position <= ?", change.getLong("done_through"), change.getLong("last"))
                .add("order by position limit " + STEP)
                .list(transaction, row -> row)
                .chain(rows -> write(transaction, Sql.uuids(rows, EmailColumns.ID.reader))
                        .call(() -> progress(mailbox, rows).update(transaction))
                        .map(removed -> new Step(removed.expired(), rows.size() < STEP)));
    }

    // The removal comes last, since it locks the mailbox's tally, which the writers of new mail need.
    private static Uni<Removal.Step> write(Transaction transaction, Object ids) {
        return Sql.of("select from mailbox.emails where id = any(?) order by id for update", ids)
                .update(transaction)
                .chain(() -> Sql.of("update mailbox.emails set expires_at = " + Selection.EXPIRY)
                        .add("where id = any(?) and " + Selection.LIVE, ids)
                        .update(transaction))
                .chain(() -> Removal.step(
                        transaction,
                        Sql.of("select id from mailbox.emails where id = any(?) and not " + Selection.LIVE, ids),
                        Removal.WITH_ITS_MAILBOX));
    }

    private static Sql progress(UUID mailbox, List<Row> written) {
        return written.size() < STEP
                ? Sql.of("delete from mailbox.bulk_changes where mailbox_id = ?", mailbox)
                : Sql.of(
                        "update mailbox.bulk_changes set done_through = ?, worked_at = now() where mailbox_id = ?",
                        written.get(STEP - 1).getLong("position"),
                        mailbox);
    }
}
