package io.mailyard.mailbox.thread;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Access;
import io.mailyard.mailbox.access.Selection;
import io.mailyard.mailbox.content.Extracts;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.mailbox.inbox.Page;
import io.mailyard.platform.Ids;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.GetThreadRequest;
import io.mailyard.proto.mailbox.GetThreadResponse;
import io.mailyard.proto.mailbox.ListThreadsRequest;
import io.mailyard.proto.mailbox.ListThreadsResponse;
import io.mailyard.proto.mailbox.ThreadService;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import java.util.Comparator;
import java.util.List;

@GrpcService
public class ThreadRpc implements ThreadService {
    private final Pool database;
    private final Access access;
    private final Extracts extracts;

    ThreadRpc(Pool database, Access access, Extracts extracts) {
        this.database = database;
        this.access = access;
        this.extracts = extracts;
    }

    @Override
    public Uni<ListThreadsResponse> listThreads(ListThreadsRequest request) {
        long before = request.hasBefore() ? request.getBefore() : Long.MAX_VALUE;
        return access.select(request.getCaller(), request.getSource())
                .chain(selection -> threads(selection, before, request.getLimit() + 1))
                .map(found -> new Page<>(found, request.getLimit()))
                .map(page -> ListThreadsResponse.newBuilder()
                        .addAllThreads(page.items())
                        .setMore(page.hasMore())
                        .build());
    }

    @Override
    public Uni<GetThreadResponse> getThread(GetThreadRequest request) {
        GetThreadResponse.Builder answer = GetThreadResponse.newBuilder();
        return access.thread(request.getCaller(), Ids.orNotFound(request.getId(), "thread"))
                .call(selection -> threads(selection, Long.MAX_VALUE, 1)
                        .invoke(found ->
                                answer.setThread(found.stream().findFirst().orElseThrow(() -> Ids.unknown("thread")))))
                .chain(selection -> newest(selection, request))
                .invoke(page -> answer.setMore(page.hasMore()))
                .chain(page -> extracts.addTo(page.items().stream()
                        .sorted(Comparator.comparingLong(
                                email -> email.getSummary().getPosition()))
                        .toList()))
                .map(emails -> answer.addAllEmails(emails).build());
    }

    private Uni<Page<Email>> newest(Selection selection, GetThreadRequest request) {
        return Sql.of("select " + EmailRows.EMAIL + " from mailbox.emails where ?", selection.shown())
                .add("and position < ?", request.hasBefore() ? request.getBefore() : Long.MAX_VALUE)
                .add("order by position desc limit ?", request.getLimit() + 1)
                .list(database, EmailRows::email)
                .map(found -> new Page<>(found, request.getLimit()));
    }

    /** Walks the selection from its newest email, and takes each that no later one of its thread follows. */
    private Uni<List<ThreadSummary>> threads(Selection selection, long before, int limit) {
        Sql sameThread = Sql.of("from mailbox.emails where thread_id = latest.thread_id and ?", selection.shown());
        return Sql.of(
                        "select latest.*, facts.*, (select subject ? order by position limit 1) as first_subject",
                        sameThread)
                .add("from (select " + EmailRows.SUMMARY + " from mailbox.emails latest where ?", selection.shown())
                .add("and position < ? and position = (select max(position) ?)", before, sameThread)
                .add("order by position desc limit ?) latest,", limit)
                .add("lateral (select count(*) as emails, count(*) filter (where not read) as unread,")
                .add("min(position) as first_position ?) facts order by position desc", sameThread)
                .list(
                        database,
                        row -> ThreadSummary.newBuilder()
                                .setId(row.getUUID("thread_id").toString())
                                .setSubject(row.getString("first_subject"))
                                .setEmailCount(row.getLong("emails"))
                                .setUnreadCount(row.getLong("unread"))
                                .setFirstPosition(row.getLong("first_position"))
                                .setLatest(EmailRows.summary(row))
                                .build());
    }
}
