package io.mailyard.mailbox.store;

import com.google.protobuf.ByteString;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Accepted mail that could not be read or stored, and when each is tried next. */
public final class SetAsideMails {
    /**
     * A mail whose turn has come.
     *
     * @param removed it was stored by another attempt, and has been removed since
     * @param ownerGone its account or its mailbox has been deleted
     */
    public record Due(UUID emailId, ByteString record, boolean removed, boolean ownerGone) {}

    /** The cause is one of a few words, and the reason a line for the operator. */
    public record Failure(String cause, String reason) {}

    private SetAsideMails() {}

    /** False if it is there already, or is the replay of an email that was removed with its blob. */
    public static Uni<Boolean> add(
            SqlExecutor database, UUID id, Owner owner, ByteString record, List<String> blobKeys, Failure failure) {
        return Sql.of(
                        "insert into mailbox.set_aside (email_id, account_id, mailbox_id, record, blob_keys, cause, reason)")
                .add("select ?::uuid, ?::uuid, ?::uuid,", id, owner.accountId(), owner.mailboxId())
                .add("?::bytea, ?::text[],", record.toByteArray(), Sql.texts(blobKeys))
                .add("?::text, ?::text", failure.cause(), failure.reason())
                .add("where not exists (select from mailbox.tombstones where id = ?) on conflict do nothing", id)
                .update(database)
                .map(rows -> rows == 1);
    }

    /** Takes the one that is due and has been tried least. The pause before its next try doubles each time, up to five minutes. */
    public static Uni<Optional<Due>> takeDue(SqlExecutor database) {
        return Sql.of("""
                update mailbox.set_aside
                set attempts = attempts + 1, next_try = now() + least(2 ^ least(attempts, 9), 300) * interval '1 second'
                where email_id = (select email_id from mailbox.set_aside where next_try <= now()
                    order by attempts, next_try limit 1 for update skip locked)
                returning email_id, record,
                    exists (select from mailbox.tombstones where id = email_id) as removed,
                    exists (select from mailbox.deleted_accounts where id = account_id) or (mailbox_id is not null
                        and not exists (select from mailbox.mailboxes where id = mailbox_id)) as owner_gone""")
                .first(
                        database,
                        row -> new Due(
                                row.getUUID("email_id"),
                                ByteString.copyFrom(Rows.bytes(row, "record")),
                                row.getBoolean("removed"),
                                row.getBoolean("owner_gone")));
    }

    /**
     * Gives for how long the mail has failed for this cause. The other recipients of its blob would fail likewise, so
     * they wait with it.
     */
    public static Uni<Duration> noteFailure(SqlExecutor database, UUID id, Failure failure) {
        return Sql.of("""
                with tried as (select * from mailbox.set_aside where email_id = ?),
                noted as (
                    update mailbox.set_aside s
                    set since = case when s.cause = given.cause then s.since else now() end, cause = given.cause,
                        reason = given.reason, attempts = tried.attempts, next_try = tried.next_try
                    from tried, (values (?::text, ?::text)) given (cause, reason)
                    where s.email_id = tried.email_id or s.blob_keys[1] = tried.blob_keys[1] returning s.email_id, s.since)
                select coalesce(extract(epoch from now() - min(noted.since)), 0)::bigint
                from noted join tried using (email_id)""", id, failure.cause(), failure.reason())
                .single(database, row -> Duration.ofSeconds(row.getLong(0)));
    }

    public static Uni<Integer> remove(SqlExecutor database, UUID id) {
        return Sql.of("delete from mailbox.set_aside where email_id = ?", id).update(database);
    }

    public static Uni<List<UUID>> among(SqlExecutor database, List<UUID> emails) {
        return Sql.of("select email_id from mailbox.set_aside where email_id = any(?)", Sql.uuids(emails))
                .list(database, row -> row.getUUID(0));
    }

    public static Uni<List<String>> blobKeys(SqlExecutor database) {
        return Sql.of("select distinct unnest(blob_keys) from mailbox.set_aside")
                .list(database, row -> row.getString(0));
    }
}
