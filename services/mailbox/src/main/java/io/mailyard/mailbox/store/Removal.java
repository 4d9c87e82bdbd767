package io.mailyard.mailbox.store;

import io.mailyard.async.Unis;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.smallrye.mutiny.Uni;

/** The only way an email leaves: its row becomes a tombstone, which stops a replay and has the blob freed. */
public final class Removal {
    static final int STEP = 2_000;

    private Removal() {}

    /** In one statement. Gives their number. */
    public static Uni<Integer> remove(SqlExecutor database, Selection emails) {
        return remove(database, emails.condition());
    }

    /** For any number of emails, the expired among them too: no one statement runs long. */
    public static Uni<Void> removeInSteps(SqlExecutor database, Selection emails) {
        return Unis.repeatWhile(() -> removeOneStep(database, emails), removed -> removed > 0);
    }

    public static Uni<Integer> removeOneStep(SqlExecutor database, Selection emails) {
        return remove(
                database,
                Sql.of(
                        "id = any(array(select id from mailbox.emails where ? limit " + STEP + "))",
                        emails.conditionWithExpired()));
    }

    /** Leaves those that another replica is removing. */
    public static Uni<Integer> removeExpired(SqlExecutor database, int most) {
        return remove(
                database,
                Sql.of("id = any(array(select id from mailbox.emails where expires_at <= now()")
                        .add("order by expires_at limit ? for update skip locked))", most));
    }

    private static Uni<Integer> remove(SqlExecutor database, Sql condition) {
        return Sql.of("with removed as (delete from mailbox.emails where ?", condition)
                .add("returning id, blob_key, expires_at, thread_keys, " + Owner.COLUMNS + "),")
                .add("unthreaded as (delete from mailbox.thread_keys")
                .add("where (key, email_id) in (select unnest(thread_keys), id from removed))")
                .add("insert into mailbox.tombstones (id, blob_key, removed_at, expired_at, " + Owner.COLUMNS + ")")
                .add("select id, blob_key, now(), case when expires_at <= now() then expires_at end,")
                .add(Owner.COLUMNS + " from removed")
                .update(database);
    }
}
