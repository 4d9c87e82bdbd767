package io.mailyard.mailbox.thread;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Selection;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.mailbox.inbox.Filters;
import io.mailyard.mailbox.inbox.Page;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Unis;
import io.mailyard.proto.mailbox.ListThreadsRequest;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.List;

/** Sums threads up from their emails. */
@Singleton
final class ThreadRows {
    private final Pool database;
    private final Filters filters;

    ThreadRows(Pool database, Filters filters) {
        this.database = database;
        this.filters = filters;
    }

    Uni<Page<ThreadSummary>> page(Selection selection, ListThreadsRequest request) {
        return filters.conditions(selection, request.getFilter())
                .chain(conditions -> summaries(selection, request, conditions))
                .chain(found -> !request.getWithDigests()
                        ? Uni.createFrom().item(found)
                        : Unis.inTurn(found, thread -> Digests.addTo(database, selection, thread)))
                .map(found -> new Page<>(found, request.getLimit()));
    }

    /** For a selection that is one thread. */
    Uni<ThreadSummary> only(Selection selection, boolean withDigest) {
        return page(
                        selection,
                        ListThreadsRequest.newBuilder()
                                .setLimit(1)
                                .setWithDigests(withDigest)
                                .build())
                .map(page -> page.items().stream().findFirst().orElseThrow(() -> Ids.unknown("thread")));
    }

    /** Walks the selection from one end, and takes each email that no later one of its thread follows. */
    private Uni<List<ThreadSummary>> summaries(Selection selection, ListThreadsRequest request, List<Sql> conditions) {
        String order = request.getOldestFirst() ? "order by position" : "order by position desc";
        Sql sameThread = Sql.of("from mailbox.emails where thread_id = latest.thread_id and ?", selection.shown());
        Sql query = Sql.of(
                        "select latest.*, facts.*, (select subject ? order by position limit 1) as first_subject",
                        sameThread)
                .add(
                        ", array(select distinct unnest(labels) ? order by 1 limit ?) as all_labels",
                        sameThread,
                        Digests.MOST)
                .add("from (select " + EmailRows.SUMMARY + " from mailbox.emails latest where ?", selection.shown())
                .add(
                        "and position > ? and position < ?",
                        request.getAfter(),
                        request.hasBefore() ? request.getBefore() : Long.MAX_VALUE)
                .add("and position = (select max(position) ?)", sameThread);
        conditions.forEach(condition -> query.add("and exists (select ? and ?)", sameThread, condition));
        return query.add(order + " limit ?) latest,", request.getLimit() + 1)
                .add("lateral (select count(*) as emails, count(*) filter (where not read) as unread,")
                .add("min(position) as first_position ?) facts " + order, sameThread)
                .list(
                        database,
                        row -> ThreadSummary.newBuilder()
                                .setId(row.getUUID("thread_id").toString())
                                .setSubject(row.getString("first_subject"))
                                .setEmailCount(row.getLong("emails"))
                                .setUnreadCount(row.getLong("unread"))
                                .setFirstPosition(row.getLong("first_position"))
                                .addAllLabels(List.of(row.getArrayOfStrings("all_labels")))
                                .setLatest(EmailRows.summary(row))
                                .build());
    }
}
