package io.mailyard.mailbox.retention;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Owner;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.SqlClient;

/** The only way an email leaves: its row becomes a tombstone, which stops a replay and has the blob freed. */
public final class Removal {
    private Removal() {}

    /** Removes the emails that meet a condition on {@code mailbox.emails}, and gives their number. */
    public static Uni<Integer> remove(SqlClient database, Sql condition) {
        return Sql.of("with removed as (delete from mailbox.emails where ?", condition)
                .add("returning id, blob_key, expires_at, thread_keys, " + Owner.COLUMNS + "),")
                .add("unthreaded as (delete from mailbox.thread_keys")
                .add("where (key, email_id) in (select unnest(thread_keys), id from removed))")
                .add("insert into mailbox.tombstones (id, blob_key, removed_at, expired_at, " + Owner.COLUMNS + ")")
                .add("select id, blob_key, now(), case when expires_at <= now() then expires_at end,")
                .add(Owner.COLUMNS + " from removed")
                .update(database);
    }

    public static Uni<Integer> removeOneStep(SqlClient database, Sql condition) {
        return remove(database, Sql.of("id = any(array(select id from mailbox.emails where ? limit 2000))", condition));
    }

    /** For any number of emails: no one statement runs long. */
    public static Uni<Void> removeInSteps(SqlClient database, Sql condition) {
        return Uni.createFrom()
                .deferred(() -> removeOneStep(database, condition))
                .repeat()
                .whilst(removed -> removed > 0)
                .onItem()
                .ignoreAsUni();
    }
}
