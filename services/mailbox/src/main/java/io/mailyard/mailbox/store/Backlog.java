package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.smallrye.mutiny.Uni;

/** The work that the store still has to do. */
public record Backlog(long setAside, long unindexed, long bulkChanges, long undeletableBlobs) {
    public static Uni<Backlog> of(SqlExecutor database) {
        return Sql.of("""
                select (select count(*) from mailbox.set_aside), (select count(*) from mailbox.search_queue),
                    (select count(*) from mailbox.bulk_changes),
                    (select count(*) from mailbox.tombstones where blob_key is not null and retry_at is not null)""")
                .single(database, row -> new Backlog(row.getLong(0), row.getLong(1), row.getLong(2), row.getLong(3)));
    }
}
