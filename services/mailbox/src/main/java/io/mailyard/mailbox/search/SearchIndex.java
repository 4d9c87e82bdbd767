package io.mailyard.mailbox.search;

import io.mailyard.database.BulkInsert;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Owner;
import io.mailyard.mailbox.access.Selection;
import io.mailyard.mailbox.content.Parsed;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.platform.Blocking;
import io.mailyard.platform.Unis;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.SqlClient;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** The words of each email. Storing only queues an email: see {@link Indexer}. */
@Singleton
public final class SearchIndex {
    static final int STEP = 100;

    private static final Duration LONGEST_CATCH_UP = Duration.ofSeconds(2);

    private final Pool database;
    private final Blocking blocking;

    SearchIndex(Pool database, Blocking blocking) {
        this.database = database;
        this.blocking = blocking;
    }

    public static Uni<Void> queue(SqlClient transaction, List<UUID> emailIds) {
        return BulkInsert.<UUID>into("mailbox.search_queue")
                .uuid("email_id", id -> id)
                .run(transaction, emailIds, "on conflict do nothing");
    }

    /** Indexes the emails that have waited longest, and gives their number. */
    Uni<Integer> addQueued() {
        return add(Sql.of("select email_id from mailbox.search_queue order by email_id limit ?", STEP));
    }

    /** A condition on {@code mailbox.emails}, for a query as a person types it. */
    public Uni<Sql> matching(Selection selection, String typed) {
        String query = TextSearch.query(selection.owner(), typed);
        return catchUp(selection)
                .replaceWith(Sql.of(
                        "id in (select email_id from mailbox.search_words where words @@ ?::text::tsquery)", query));
    }

    /** So that a mail can be found as soon as it can be read. False if the time ran out first. */
    Uni<Boolean> catchUp(Selection selection) {
        Instant deadline = Instant.now().plus(LONGEST_CATCH_UP);
        return Uni.createFrom()
                .deferred(() -> addMissing(selection))
                .map(added -> added < STEP)
                .repeat()
                .whilst(complete -> !complete && Instant.now().isBefore(deadline))
                .collect()
                .last();
    }

    /** Indexes the newest of the selection that are not indexed yet, and gives their number. */
    private Uni<Integer> addMissing(Selection selection) {
        return add(Sql.of("select id from mailbox.emails where ? and", selection.shown())
                .add(
                        selection.owner().accountId() == null
                                ? "not exists (select from mailbox.search_words where email_id = id)"
                                : "id in (select email_id from mailbox.search_queue)")
                .add("order by position desc limit ?", STEP));
    }

    private Uni<Integer> add(Sql ids) {
        return Sql.of("select wanted, from_name, from_email, subject, content, " + Owner.COLUMNS)
                .add("from (?) as step (wanted) left join mailbox.emails on id = wanted", ids)
                .list(database, row -> row)
                .call(rows -> rows.isEmpty()
                        ? Unis.done()
                        : blocking.call(() ->
                                        rows.stream().map(SearchIndex::vectorOf).toArray(String[]::new))
                                .chain(vectors -> store(rows, vectors)))
                .map(List::size);
    }

    // The lock keeps an email from being deleted between the join and the foreign key's check.
    private Uni<Integer> store(List<Row> rows, String[] vectors) {
        Object ids = rows.stream().map(row -> row.getUUID("wanted")).toArray(UUID[]::new);
        return Sql.of("""
                        with done as (delete from mailbox.search_queue where email_id = any(?))
                        insert into mailbox.search_words
                        select id, words::tsvector from unnest(?::uuid[], ?::text[]) as given (wanted, words)
                        join mailbox.emails on id = wanted order by id for key share of emails
                        on conflict do nothing""", ids, ids, vectors).update(database);
    }

    private static String vectorOf(Row row) {
        boolean removed = row.getString("subject") == null;
        return removed
                ? ""
                : TextSearch.vector(
                        Owner.of(row),
                        row.getString("from_name") + " " + row.getString("from_email"),
                        row.getString("subject"),
                        Parsed.searchable(EmailRows.content(row)));
    }
}
