package io.mailyard.mailbox.read;

import io.grpc.Context;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.mailboxes.ChangeHints;
import io.mailyard.mailbox.store.Condition;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.EmailList;
import io.mailyard.mailbox.store.Page;
import io.mailyard.mailbox.store.PageRange;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.mailbox.store.ThreadDigests;
import io.mailyard.mailbox.store.ThreadLists;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.ThreadFolders;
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
import io.mailyard.proto.mailbox.ThreadSummary;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import java.util.Comparator;
import java.util.List;

@GrpcService
public record ThreadRpc(
        Database database, Access access, LinksAndReplyText extracts, Filters filters, ChangeHints hints)
        implements ThreadService {
    @Override
    public Uni<ListThreadsResponse> listThreads(ListThreadsRequest request) {
        boolean withBlocked =
                request.getFoldersList().stream().map(ThreadFolders::checked).anyMatch(ThreadFolders.BLOCKED::equals);
        return access.select(request.getCaller(), request.getSource())
                .chain(selection -> page(withBlocked ? selection : selection.shown(), request));
    }

    @Override
    public Uni<GetThreadResponse> getThread(GetThreadRequest request) {
        Context call = Context.current();
        GetThreadResponse.Builder answer = GetThreadResponse.newBuilder();
        return thread(request.getCaller(), request.getId(), request.getWithBlocked())
                .call(selection -> only(selection, request.getWithDigest()).invoke(answer::setThread))
                .chain(selection -> newest(selection, request))
                .invoke(page -> answer.setMore(page.hasMore()))
                .chain(page -> extracts.addTo(
                        page.items().stream()
                                .sorted(Comparator.comparingLong(
                                        email -> email.getSummary().getPosition()))
                                .toList(),
                        call))
                .map(emails -> answer.addAllEmails(emails).build());
    }

    @Override
    public Uni<DigestThreadsResponse> digestThreads(DigestThreadsRequest request) {
        DigestThreadsResponse.Builder answer = DigestThreadsResponse.newBuilder();
        return Unis.inTurn(
                        request.getIdsList(),
                        id -> Uni.createFrom()
                                .deferred(() -> thread(request.getCaller(), id, false))
                                .chain(selection -> only(selection, true))
                                .invoke(thread -> answer.putThreads(id, thread))
                                .onFailure(failure -> Refusal.is(Reason.REASON_NOT_FOUND, failure))
                                .recoverWithNull())
                .replaceWith(answer::build);
    }

    @Override
    public Uni<LabelThreadResponse> labelThread(LabelThreadRequest request) {
        return thread(request.getCaller(), request.getId(), false)
                .call(selection -> Labelling.apply(database, selection, request.getChange()))
                .invoke(() -> hints.mailChanged(request.getCaller()))
                .chain(selection -> only(selection, true))
                .map(thread ->
                        LabelThreadResponse.newBuilder().setThread(thread).build());
    }

    @Override
    public Uni<DeleteThreadResponse> deleteThread(DeleteThreadRequest request) {
        return thread(request.getCaller(), request.getId(), request.getWithBlocked())
                .call(selection -> only(selection, false))
                .chain(selection -> Removal.remove(
                        database, request.hasBefore() ? selection.before(request.getBefore()) : selection))
                .invoke(() -> hints.mailChanged(request.getCaller()))
                .replaceWith(DeleteThreadResponse.getDefaultInstance());
    }

    private Uni<Selection> thread(Caller caller, String id, boolean withBlocked) {
        return access.thread(caller, Ids.orNotFound(id, "thread")).map(all -> withBlocked ? all : all.shown());
    }

    private Uni<ListThreadsResponse> page(Selection selection, ListThreadsRequest request) {
        PageRange wanted = PageRange.of(
                        request.getAfter(),
                        request.hasBefore(),
                        request.getBefore(),
                        request.getOldestFirst(),
                        request.getLimit())
                .skipping(request.getOffset());
        List<String> folders = request.getFoldersList().stream()
                .map(ThreadFolders::checked)
                .distinct()
                .toList();
        List<Condition> ofNewest = folders.isEmpty() ? List.of() : List.of(Condition.inFolders(folders));
        ListThreadsResponse.Builder answer = ListThreadsResponse.newBuilder();
        return filters.apply(selection, request.getFilter())
                .invoke(filter -> answer.setIncomplete(filter.incomplete()))
                .chain(filter -> wanted.page(
                        range -> ThreadLists.read(database, selection, filter.conditions(), ofNewest, range)))
                .invoke(page -> answer.setMore(page.hasMore()))
                .chain(page -> request.getWithDigests()
                        ? ThreadDigests.addTo(database, selection, page.items())
                        : Uni.createFrom().item(page.items()))
                .map(threads -> answer.addAllThreads(threads).build());
    }

    /** For a selection that is one thread. */
    private Uni<ThreadSummary> only(Selection selection, boolean withDigest) {
        return page(
                        selection,
                        ListThreadsRequest.newBuilder()
                                .setLimit(1)
                                .setWithDigests(withDigest)
                                .build())
                .map(page -> page.getThreadsList().stream().findFirst().orElseThrow(() -> Ids.unknown("thread")));
    }

    private Uni<Page<Email>> newest(Selection selection, GetThreadRequest request) {
        EmailList emails = new EmailList(selection, null, null, List.of());
        return PageRange.of(0, request.hasBefore(), request.getBefore(), false, request.getLimit())
                .page(range -> emails.read(database, range, EmailColumns.EMAIL));
    }
}
