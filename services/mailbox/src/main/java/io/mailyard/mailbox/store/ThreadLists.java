package io.mailyard.mailbox.store;

import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Finds threads, and sums them up from their emails. */
public final class ThreadLists {
    private ThreadLists() {}

    /** The id that a thread has now. It is named after its first email, so where two have merged, the lost name still leads to the whole. */
    public static Uni<Optional<WithOwner<UUID>>> find(SqlExecutor database, UUID id) {
        String columns = "select thread_id, " + Owner.COLUMNS + " from mailbox.emails";
        return Sql.of("(" + columns + " where thread_id = ? order by position limit 1)", id)
                .add("union all " + columns + " where id = ? and thread_id is not null", id)
                .first(database, row -> new WithOwner<>(Owner.of(row), row.getUUID("thread_id")));
    }

    /**
     * Walks the selection from one end, and takes each email that no later one of its thread follows. Each condition
     * must hold for at least one email of a thread, and each of {@code ofNewest} for its newest.
     */
    public static Uni<List<ThreadSummary>> read(
            SqlExecutor database,
            Selection selection,
            List<Condition> conditions,
            List<Condition> ofNewest,
            PageRange range) {
        Sql sameThread = Sql.of("from mailbox.emails where thread_id = latest.thread_id and ?", selection.filter());
        Sql query = Sql.of(
                        "select latest.*, facts.*, (select subject ? order by position limit 1) as first_subject,",
                        sameThread)
                .add(
                        "array(select distinct unnest(labels) ? order by 1 limit ?) as all_labels",
                        sameThread,
                        ThreadDigests.MOST)
                .add(
                        "from (select " + EmailColumns.SUMMARY.names + " from mailbox.emails latest where ?",
                        selection.condition())
                .add("and position = (select max(position) ?)", sameThread);
        ofNewest.forEach(condition -> query.add("and ?", condition.sql));
        conditions.forEach(condition -> query.add("and exists (select ? and ?)", sameThread, condition.sql));
        return query.add("?) latest,", range.sql())
                .add("lateral (select count(*) as emails, count(*) filter (where not read) as unread,")
                .add("min(position) as first_position ?) facts " + range.order(), sameThread)
                .list(
                        database,
                        row -> ThreadSummary.newBuilder()
                                .setId(row.getUUID("thread_id").toString())
                                .setSubject(row.getString("first_subject"))
                                .setEmailCount(row.getLong("emails"))
                                .setUnreadCount(row.getLong("unread"))
                                .setFirstPosition(row.getLong("first_position"))
                                .addAllLabels(Rows.texts(row, "all_labels"))
                                .setLatest(EmailColumns.summary(row))
                                .build());
    }
}
