package io.mailyard.mailbox.thread;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Access;
import io.mailyard.mailbox.access.Selection;
import io.mailyard.mailbox.content.Extracts;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.mailbox.inbox.Page;
import io.mailyard.mailbox.label.Labelling;
import io.mailyard.mailbox.retention.Removal;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Unis;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.DeleteThreadRequest;
import io.mailyard.proto.mailbox.DeleteThreadResponse;
import io.mailyard.proto.mailbox.DigestThreadsRequest;
import io.mailyard.proto.mailbox.DigestThreadsResponse;
import io.mailyard.proto.mailbox.GetThreadRequest;
import io.mailyard.proto.mailbox.GetThreadResponse;
import io.mailyard.proto.mailbox.LabelThreadRequest;
import io.mailyard.proto.mailbox.LabelThreadResponse;
import io.mailyard.proto.mailbox.ListThreadsRequest;
import io.mailyard.proto.mailbox.ListThreadsResponse;
import io.mailyard.proto.mailbox.ThreadService;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import java.util.Comparator;

@GrpcService
public class ThreadRpc implements ThreadService {
    private final Pool database;
    private final Access access;
    private final Extracts extracts;
    private final ThreadRows threads;

    ThreadRpc(Pool database, Access access, Extracts extracts, ThreadRows threads) {
        this.threads = threads;
        this.database = database;
        this.access = access;
        this.extracts = extracts;
    }

    @Override
    public Uni<ListThreadsResponse> listThreads(ListThreadsRequest request) {
        return access.select(request.getCaller(), request.getSource())
                .chain(selection -> threads.page(selection, request))
                .map(page -> ListThreadsResponse.newBuilder()
                        .addAllThreads(page.items())
                        .setMore(page.hasMore())
                        .build());
    }

    @Override
    public Uni<GetThreadResponse> getThread(GetThreadRequest request) {
        GetThreadResponse.Builder answer = GetThreadResponse.newBuilder();
        return thread(request.getCaller(), request.getId())
                .call(selection ->
                        threads.only(selection, request.getWithDigest()).invoke(answer::setThread))
                .chain(selection -> newest(selection, request))
                .invoke(page -> answer.setMore(page.hasMore()))
                .chain(page -> extracts.addTo(page.items().stream()
                        .sorted(Comparator.comparingLong(
                                email -> email.getSummary().getPosition()))
                        .toList()))
                .map(emails -> answer.addAllEmails(emails).build());
    }

    @Override
    public Uni<DigestThreadsResponse> digestThreads(DigestThreadsRequest request) {
        DigestThreadsResponse.Builder answer = DigestThreadsResponse.newBuilder();
        return Unis.inTurn(
                        request.getIdsList(),
                        id -> Uni.createFrom()
                                .deferred(() -> thread(request.getCaller(), id))
                                .chain(selection -> threads.only(selection, true))
                                .invoke(thread -> answer.putThreads(id, thread))
                                .onFailure(failure -> Refusal.is(Reason.REASON_NOT_FOUND, failure))
                                .recoverWithNull())
                .replaceWith(answer::build);
    }

    @Override
    public Uni<LabelThreadResponse> labelThread(LabelThreadRequest request) {
        return thread(request.getCaller(), request.getId())
                .call(selection -> Labelling.apply(database, selection.shown(), request.getChange()))
                .chain(selection -> threads.only(selection, true))
                .map(thread ->
                        LabelThreadResponse.newBuilder().setThread(thread).build());
    }

    @Override
    public Uni<DeleteThreadResponse> deleteThread(DeleteThreadRequest request) {
        return thread(request.getCaller(), request.getId())
                .call(selection -> threads.only(selection, false))
                .chain(selection -> Removal.removeInSteps(database, selection.shown()))
                .replaceWith(DeleteThreadResponse.getDefaultInstance());
    }

    private Uni<Selection> thread(Caller caller, String id) {
        return access.thread(caller, Ids.orNotFound(id, "thread"));
    }

    private Uni<Page<Email>> newest(Selection selection, GetThreadRequest request) {
        return Sql.of("select " + EmailRows.EMAIL + " from mailbox.emails where ?", selection.shown())
                .add("and position < ?", request.hasBefore() ? request.getBefore() : Long.MAX_VALUE)
                .add("order by position desc limit ?", request.getLimit() + 1)
                .list(database, EmailRows::email)
                .map(found -> new Page<>(found, request.getLimit()));
    }
}
