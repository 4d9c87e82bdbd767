package io.mailyard.mailbox.store;

import io.mailyard.database.BulkInsert;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/**
 * The one copy of a mail that went to several recipients. A trigger counts its emails down as they are removed, and
 * removes the copy with the last.
 */
public final class SharedContents {
    /** The emails are all that share it, also those that are yet to be stored. */
    public record Content(UUID id, CompressedEmail packed, int emails) {}

    private static final BulkInsert<Content> INSERT = BulkInsert.<Content>into("mailbox.shared_contents")
            .uuid("id", Content::id)
            .bytes("content", shared -> shared.packed().content().toByteArray())
            .bytes("raw", shared -> shared.packed().rawBytes())
            .text("blob_key", shared -> shared.packed().blobKey())
            .bigint("emails_left", shared -> (long) shared.emails());

    private SharedContents() {}

    /** Each once, unless it is there. They go in by id, so that two writers cannot deadlock. */
    public static Uni<Void> insert(Transaction transaction, List<Content> contents) {
        Map<UUID, Content> byId = new TreeMap<>();
        contents.forEach(content -> byId.putIfAbsent(content.id(), content));
        return INSERT.run(transaction, List.copyOf(byId.values()), "on conflict do nothing");
    }

    public static Uni<List<UUID>> storedAmong(SqlExecutor database, Collection<UUID> ids) {
        return Sql.of("select id from mailbox.shared_contents where id = any(?)", Sql.uuids(ids))
                .list(database, EmailColumns.ID.reader);
    }

    /**
     * Removes those that no email has, which happens when Kafka took only some of a mail's records. No record that is
     * older than the time may still be on its way.
     */
    public static Uni<Integer> removeAbandoned(SqlExecutor database, Instant storedBefore) {
        return Sql.of("""
                select mailbox.drop_shared_contents(array(
                    select id from mailbox.shared_contents shared where stored_at < ?
                    and not exists (select from mailbox.emails where content_id = shared.id)
                    and id::text not in (select unnest(blob_keys) from mailbox.set_aside)))""", storedBefore).update(database);
    }
}
