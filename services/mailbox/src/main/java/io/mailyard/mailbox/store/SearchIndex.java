package io.mailyard.mailbox.store;

import io.mailyard.database.BulkInsert;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.EmailContent;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The words of each email, and the queue of emails that have yet to be indexed. Shared content is indexed once. */
public final class SearchIndex {
    /** An email that is to be indexed. */
    public static final class Pending {
        private final Row row;

        private Pending(Row row) {
            this.row = row;
        }

        public UUID id() {
            return row.getUUID("wanted");
        }

        /** Empty if the email has been removed, or if its shared content gets its words from another. */
        public Optional<EmailContent> content() {
            return row.getValue("content") == null ? Optional.empty() : Optional.of(EmailColumns.content(row));
        }

        /** Takes time in proportion to the email's text. */
        public Entry toEntry(UnaryOperator<EmailContent> completed) {
            UUID contentId = row.getUUID("content_id");
            String words = content()
                    .map(completed)
                    .map(content -> TextSearch.vector(
                            contentId == null ? label(Owner.of(row)) : SHARED,
                            TextSearch.Fields.of(
                                    row.getString("from_name") + " " + row.getString("from_email"),
                                    row.getString("subject"),
                                    content)))
                    .orElse("");
            return new Entry(id(), contentId, words);
        }

        public Entry toEntry() {
            return toEntry(UnaryOperator.identity());
        }

        /** Has the email count as indexed, though no word finds it. */
        public Entry withoutText() {
            return new Entry(
                    row.getUUID("wanted"),
                    row.getUUID("content_id"),
                    TextSearch.vector("none", TextSearch.Fields.NONE));
        }
    }

    /** It has no words if the email has been removed, or if its shared content gets them from another entry. */
    public record Entry(UUID emailId, @Nullable UUID contentId, String words) {}

    private static final String SHARED = "shared";
    private static final String OUTDATED = "select email_id from mailbox.search_words where outdated";
    private static final BulkInsert<UUID> QUEUE =
            BulkInsert.<UUID>into("mailbox.search_queue").uuid("email_id", id -> id);

    private SearchIndex() {}

    public static Uni<Void> queue(Transaction transaction, List<UUID> emailIds) {
        return QUEUE.run(transaction, emailIds, "on conflict do nothing");
    }

    /** Those that have waited longest, and that no other replica is indexing. */
    public static Uni<List<Pending>> queued(Transaction transaction, int most) {
        return pending(
                transaction,
                Sql.of(
                        "select email_id from mailbox.search_queue order by email_id limit ? for update skip locked",
                        most));
    }

    /** Those that an earlier version indexed. They are not locked, since an email's removal locks in the other order. */
    public static Uni<List<Pending>> outdated(SqlExecutor database, int most) {
        return pending(database, Sql.of(OUTDATED + " order by email_id desc limit ?", most));
    }

    /** New words wait in a list that every search reads whole. This moves them into the index proper. */
    public static Uni<Integer> mergePendingWords(SqlExecutor database) {
        return Sql.of("select from gin_clean_pending_list('mailbox.search_words_by_word')")
                .update(database);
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
                                        ? "not exists (select from mailbox.search_words where email_id = id and not outdated)"
                                        : "id in (select email_id from mailbox.search_queue union all " + OUTDATED
                                                + ")")
                        .add("order by position desc limit ?", most));
    }

    // The locks keep an email from being removed before its words are there to be removed with it.
    public static Uni<Integer> add(SqlExecutor database, List<Entry> entries) {
        return Sql.of(
                        """
                with given as (select * from unnest(?::uuid[], ?::uuid[], ?::text[]) as entry (wanted, shared, words)),
                done as (delete from mailbox.search_queue where email_id = any(array(
                    select email_id from mailbox.search_queue join given on wanted = email_id
                    for update of search_queue skip locked))),
                of_shared as (
                    insert into mailbox.shared_words
                    select id, words::tsvector, false from given join mailbox.shared_contents on id = shared where words <> ''
                    order by id for key share of shared_contents
                  on conflict (content_id) do update set words = excluded.words, outdated = false where shared_words.outdated)
                insert into mailbox.search_words
                select id, (case when shared is null then words else '' end)::tsvector, shared, false
                from given join mailbox.emails on id = wanted order by id for key share of emails
                on conflict (email_id) do update set words = excluded.words, outdated = false where search_words.outdated""",
                        Sql.uuids(entries, Entry::emailId),
                        entries.stream().map(Entry::contentId).toArray(UUID[]::new),
                        Sql.texts(entries.stream().map(Entry::words).toList()))
                .update(database);
    }

    static Sql matching(Owner owner, String query) {
        return Sql.of("id in (select email_id from mailbox.search_words")
                .add("where words @@ ?::text::tsquery", TextSearch.labelled(label(owner), query))
                .add("or content_id = any(array(select content_id from mailbox.shared_words")
                .add("where words @@ ?::text::tsquery)))", TextSearch.labelled(SHARED, query));
    }

    private static Uni<List<Pending>> pending(SqlExecutor database, Sql ids) {
        return Sql.of("select wanted, from_name, from_email, subject, content_id, " + Owner.COLUMNS + ",")
                .add("case when content_id is null then " + EmailColumns.inBody("content"))
                .add("when row_number() over (partition by content_id) = 1")
                .add(
                        "and not exists (select from mailbox.shared_words where content_id = emails.content_id and not outdated)")
                .add("then (mailbox.shared_content(content_id)).content end as content")
                .add("from (?) as step (wanted) left join mailbox.emails on id = wanted", ids)
                .list(database, Pending::new);
    }

    private static String label(Owner owner) {
        return Ids.orEmpty(owner.accountId());
    }
}
