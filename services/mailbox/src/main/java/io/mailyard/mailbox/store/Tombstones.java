package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.UUID;

/** What is left of removed emails and deleted accounts. */
public final class Tombstones {
    public record Blob(UUID emailId, String key) {}

    private Tombstones() {}

    public static Uni<Integer> addAccount(SqlExecutor database, UUID account) {
        return Sql.of("insert into mailbox.deleted_accounts values (?) on conflict do nothing", account)
                .update(database);
    }

    public static Uni<List<UUID>> deletedAmong(SqlExecutor database, Collection<UUID> accounts) {
        return Sql.of("select id from mailbox.deleted_accounts where id = any(?)", Sql.uuids(accounts))
                .list(database, EmailColumns.ID.reader);
    }

    /** Those that have not failed come first. */
    public static Uni<List<Blob>> blobsToFree(SqlExecutor database, int most) {
        return Sql.of("select id, blob_key from mailbox.tombstones where blob_key is not null")
                .add("and (retry_at is null or retry_at <= now()) order by retry_at nulls first limit ?", most)
                .list(database, row -> new Blob(row.getUUID("id"), row.getString("blob_key")));
    }

    public static Uni<Integer> markFreed(SqlExecutor database, List<Blob> blobs) {
        return Sql.of(
                        "update mailbox.tombstones set blob_key = null where id = any(?)",
                        Sql.uuids(blobs, Blob::emailId))
                .update(database);
    }

    /** Each waits for as long as it has waited already, from a second up to ten minutes. */
    public static Uni<Integer> tryLater(SqlExecutor database, List<Blob> blobs) {
        return Sql.of("update mailbox.tombstones set retry_at = now() +")
                .add("least(greatest(now() - removed_at, interval '1 second'), interval '10 minutes')")
                .add("where id = any(?)", Sql.uuids(blobs, Blob::emailId))
                .update(database);
    }

    /** One whose blob has not been freed stays. */
    public static Uni<Integer> forgetOlderThan(SqlExecutor database, Duration age, int most) {
        return Sql.of("delete from mailbox.tombstones where id = any(array(select id from mailbox.tombstones")
                .add("where removed_at < now() - make_interval(mins => ?)", (int) age.toMinutes())
                .add("and blob_key is null order by removed_at limit ? for update skip locked))", most)
                .update(database);
    }
}
