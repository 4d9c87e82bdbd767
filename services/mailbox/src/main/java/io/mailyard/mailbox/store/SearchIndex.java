package io.mailyard.mailbox.store;

import io.mailyard.database.BulkInsert;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The words of each email, and the queue of emails that have yet to be indexed. */
public final class SearchIndex {
    /** An email that is to be indexed. */
    public static final class Pending {
        private final Row row;

        private Pending(Row row) {
            this.row = row;
        }

        /** Takes time in proportion to the email's text. */
        public Entry toEntry() {
            boolean removed = row.getString("subject") == null;
            String sender = row.getString("from_name") + " " + row.getString("from_email");
            return new Entry(
                    row.getUUID("wanted"),
                    removed
                            ? ""
                            : TextSearch.vector(
                                    Owner.of(row),
                                    sender,
                                    row.getString("subject"),
                                    TextSearch.searchable(EmailColumns.content(row))));
        }
    }

    public record Entry(UUID emailId, String words) {}

    private static final BulkInsert<UUID> QUEUE =
            BulkInsert.<UUID>into("mailbox.search_queue").uuid("email_id", id -> id);

    private SearchIndex() {}

    public static Uni<Void> queue(Transaction transaction, List<UUID> emailIds) {
        return QUEUE.run(transaction, emailIds, "on conflict do nothing");
    }

    /** Those that have waited longest. */
    public static Uni<List<Pending>> queued(SqlExecutor database, int most) {
        return pending(database, Sql.of("select email_id from mailbox.search_queue order by email_id limit ?", most));
    }

    /** The newest of the selection that are not indexed yet. Disposable mail is never queued. */
    public static Uni<List<Pending>> missingIn(SqlExecutor database, Selection selection, int most) {
        return pending(
                database,
                Sql.of(
                                "select id from mailbox.emails where ? and",
                                selection.shown().condition())
                        .add(
                                selection.owner().accountId() == null
                                        ? "not exists (select from mailbox.search_words where email_id = id)"
                                        : "id in (select email_id from mailbox.search_queue)")
                        .add("order by position desc limit ?", most));
    }

    // The lock keeps an email from being deleted between the join and the foreign key's check.
    public static Uni<Integer> add(SqlExecutor database, List<Entry> entries) {
        Object ids = Sql.uuids(entries, Entry::emailId);
        Object words = Sql.texts(entries.stream().map(Entry::words).toList());
        return Sql.of("""
                with done as (delete from mailbox.search_queue where email_id = any(?))
                insert into mailbox.search_words
                select id, words::tsvector from unnest(?::uuid[], ?::text[]) as given (wanted, words)
                join mailbox.emails on id = wanted order by id for key share of emails
                on conflict do nothing""", ids, ids, words).update(database);
    }

    /** For a query as a person types it. Empty for one with no words, or with too many. */
    public static Optional<Condition> matching(Owner owner, String typed) {
        return TextSearch.query(owner, typed)
                .map(query -> new Condition(Sql.of(
                        "id in (select email_id from mailbox.search_words where words @@ ?::text::tsquery)", query)));
    }

    private static Uni<List<Pending>> pending(SqlExecutor database, Sql ids) {
        return Sql.of("select wanted, from_name, from_email, subject, content, " + Owner.COLUMNS)
                .add("from (?) as step (wanted) left join mailbox.emails on id = wanted", ids)
                .list(database, Pending::new);
    }
}
