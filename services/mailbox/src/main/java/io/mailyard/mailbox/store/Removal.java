package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.smallrye.mutiny.Uni;
import java.util.stream.Collectors;

/** The only way an email leaves: its row becomes a tombstone, which stops a replay and has the blob freed, and entries of the mail log. */
public final class Removal {
    static final int STEP = 2_000;

    /** Why a {@link BulkChanges bulk change} deletes an email, and why one that comes too late for its owner goes. */
    static final String WITH_ITS_MAILBOX = "Its mailbox was emptied or deleted.";

    /**
     * What one statement did.
     *
     * @param picked those that it set out to remove. Another remover may have got to some of them first
     * @param deleted those that it removed before their time
     * @param expired those that it removed after their retention
     */
    public record Step(int picked, int deleted, int expired) {}

    private Removal() {}

    /** For any number of emails, the expired among them too: no one statement runs long. Gives how many were live. */
    public static Uni<Long> remove(SqlExecutor database, Selection emails) {
        Sql picking = Sql.of("select id from mailbox.emails where ? limit " + STEP, emails.conditionWithExpired());
        return Uni.createFrom()
                .deferred(() -> step(database, picking, "It was deleted on request."))
                .repeat()
                .whilst(step -> step.picked() == STEP)
                .collect()
                .with(Collectors.summingLong(Step::deleted));
    }

    /** Leaves those that another replica is removing. */
    public static Uni<Step> removeExpired(SqlExecutor database, int most) {
        return step(
                database,
                Sql.of("select id from mailbox.emails where expires_at <= now() and not " + Selection.LIVE)
                        .add("order by expires_at limit ? for update skip locked", most),
                WITH_ITS_MAILBOX);
    }

    // Like the other statements that lock many emails at once, it does so in the order of their ids, against deadlocks.
    static Uni<Step> step(SqlExecutor database, Sql picking, String whyDeleted) {
        return Sql.of("with picked as (?),", picking)
                .add("locked as (select id from mailbox.emails where id = any(array(select id from picked))")
                .add("order by id for update),")
                .add("removed as (delete from mailbox.emails where id = any(array(select id from locked))")
                .add("returning blob_key, thread_keys, " + MailLog.SOURCE + ",")
                .add("case when not " + Selection.LIVE + " then " + Selection.EXPIRY + " end as expired_at),")
                // Not a join: if PostgreSQL took the table for empty, it would compare every key with every email.
                .add("unthreaded as (delete from mailbox.thread_keys where ctid = any(array(")
                .add("select found.ctid from removed, unnest(thread_keys) as wanted, lateral (")
                .add("select ctid from mailbox.thread_keys where key = wanted and email_id = id limit 1) found))),")
                .add("logged as (insert into mailbox.mail_log (" + MailLog.COLUMNS + ")")
                .add(
                        MailLog.arrivalsOf("removed") + " union all ? on conflict do nothing),",
                        MailLog.removalsOf("removed", whyDeleted))
                .add("kept as (insert into mailbox.tombstones (id, blob_key, removed_at, expired_at,")
                .add(Owner.COLUMNS + ") select id, blob_key, now(), expired_at, " + Owner.COLUMNS + " from removed)")
                .add("select (select count(*) from picked), count(*) filter (where expired_at is null),")
                .add("count(*) filter (where expired_at > 'epoch') from removed")
                .single(database, row -> new Step(row.getInteger(0), row.getInteger(1), row.getInteger(2)));
    }
}
