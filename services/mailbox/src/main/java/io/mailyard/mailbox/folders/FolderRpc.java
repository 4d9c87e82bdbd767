package io.mailyard.mailbox.folders;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.mailbox.mailboxes.ChangeHints;
import io.mailyard.mailbox.store.FolderChanges;
import io.mailyard.mailbox.store.FolderMessages;
import io.mailyard.mailbox.store.MailFolder;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.Verdicts;
import io.mailyard.proto.mailbox.AppendRequest;
import io.mailyard.proto.mailbox.AppendResponse;
import io.mailyard.proto.mailbox.CopyRequest;
import io.mailyard.proto.mailbox.CopyResponse;
import io.mailyard.proto.mailbox.ExpungeRequest;
import io.mailyard.proto.mailbox.ExpungeResponse;
import io.mailyard.proto.mailbox.FlagChange;
import io.mailyard.proto.mailbox.Folder;
import io.mailyard.proto.mailbox.FolderMessage;
import io.mailyard.proto.mailbox.FolderService;
import io.mailyard.proto.mailbox.FolderVersion;
import io.mailyard.proto.mailbox.ListChangesRequest;
import io.mailyard.proto.mailbox.ListChangesResponse;
import io.mailyard.proto.mailbox.ListFolderRequest;
import io.mailyard.proto.mailbox.ListFolderResponse;
import io.mailyard.proto.mailbox.RelabelRequest;
import io.mailyard.proto.mailbox.RelabelResponse;
import io.mailyard.proto.mailbox.StoreFlagsRequest;
import io.mailyard.proto.mailbox.StoreFlagsResponse;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

@GrpcService
public record FolderRpc(Database database, MailAppender appender, MailMover mover, ChangeHints hints)
        implements FolderService {
    @Override
    public Uni<ListFolderResponse> listFolder(ListFolderRequest request) {
        MailFolder folder = folderOf(request.getCaller(), request.getFolder());
        ListFolderResponse.Builder answer = ListFolderResponse.newBuilder();
        // The version and the digest are taken first, so that a change in between makes them stale and not the list.
        return FolderChanges.now(database)
                .invoke(now -> answer.setVersion(toProto(now)))
                .chain(() ->
                        request.getWithoutTotals() ? appender.numberOneStep(folder) : appender.numberNewMail(folder))
                .invoke(counters -> answer.setUidValidity(counters.uidValidity())
                        .setUidNext(counters.uidNext())
                        .setMore(!counters.complete()))
                .map(counters -> FolderMessages.of(folder).below(counters.uidNext()))
                .call(numbered -> request.getWithoutTotals()
                        ? Unis.done()
                        : numbered.totals(database)
                                .invoke(totals -> answer.setTotal(totals.messages())
                                        .setUnseen(totals.unseen())
                                        .setState(totals.digest())))
                .chain(numbered -> numbered.above(request.getAfterUid()).list(database, request.getLimit()))
                .map(messages -> answer.addAllMessages(messages)
                        .setMore(answer.getMore() || messages.size() == request.getLimit())
                        .build());
    }

    @Override
    public Uni<ListChangesResponse> listChanges(ListChangesRequest request) {
        MailFolder folder = folderOf(request.getCaller(), request.getFolder());
        FolderChanges.Version since = new FolderChanges.Version(
                request.getSince().getOldestWriter(),
                Times.fromProto(request.getSince().getTime()));
        return FolderChanges.now(database)
                .chain(now -> FolderChanges.between(database, folder, since, now)
                        .chain(uids -> uids.isEmpty()
                                ? Uni.createFrom().item(ListChangesResponse.getDefaultInstance())
                                : describeChanges(folder, uids.get(), now)));
    }

    @Override
    public Uni<StoreFlagsResponse> storeFlags(StoreFlagsRequest request) {
        Callers.checkMayChange(request.getCaller());
        FolderMessages messages = FolderMessages.of(folderOf(request.getCaller(), request.getFolder()))
                .withUids(request.getUidsList());
        return database.transaction(transaction -> messages.lock(transaction)
                        .map(found -> found.stream()
                                .map(message -> message.toBuilder()
                                        .clearFlags()
                                        .addAllFlags(Flags.changed(
                                                message.getFlagsList(), request.getChange(), request.getFlagsList()))
                                        .build())
                                .toList())
                        .call(changed -> FolderMessages.write(transaction, changed)))
                .invoke(() -> hints.mailChanged(request.getCaller()))
                .map(changed ->
                        StoreFlagsResponse.newBuilder().addAllMessages(changed).build());
    }

    @Override
    public Uni<ExpungeResponse> expunge(ExpungeRequest request) {
        Callers.checkMayChange(request.getCaller());
        FolderMessages deleted = FolderMessages.of(folderOf(request.getCaller(), request.getFolder()))
                .flagged(Flags.DELETED);
        return (request.getUidsCount() == 0 ? deleted : deleted.withUids(request.getUidsList()))
                .list(database, Integer.MAX_VALUE)
                .call(messages -> Removal.remove(
                        database,
                        Selection.ofIds(
                                messages.stream().map(FolderMessages::idOf).toList())))
                .invoke(() -> hints.mailChanged(request.getCaller()))
                .map(messages -> ExpungeResponse.newBuilder()
                        .addAllUids(messages.stream().map(FolderMessage::getUid).toList())
                        .build());
    }

    @Override
    public Uni<AppendResponse> append(AppendRequest request) {
        Callers.checkMayChange(request.getCaller());
        MailFolder folder = folderOf(request.getCaller(), request.getFolder());
        FolderMessage message = FolderMessage.newBuilder()
                .addAllFlags(Flags.changed(List.of(), FlagChange.FLAG_CHANGE_REPLACE, request.getFlagsList()))
                .setInternalDate(request.hasInternalDate() ? request.getInternalDate() : Times.toProto(Instant.now()))
                .build();
        FolderMessages.Whole item = new FolderMessages.Whole(
                request.getRaw(), message, folder.outgoing(), "", Verdicts.getDefaultInstance());
        Uni<Optional<MailAppender.Filed>> claim = folder.outgoing()
                ? appender.claimSentCopy(folder, item)
                : Uni.createFrom().item(Optional.empty());
        return claim.chain(claimed -> claimed.isPresent()
                        ? Uni.createFrom().item(claimed.get())
                        : appender.file(request.getCaller(), folder, List.of(item)))
                .map(filed -> AppendResponse.newBuilder()
                        .setUidValidity(filed.uidValidity())
                        .setUid(filed.uids().get(0))
                        .build());
    }

    @Override
    public Uni<CopyResponse> copy(CopyRequest request) {
        Callers.checkMayChange(request.getCaller());
        return FolderMessages.of(folderOf(request.getCaller(), request.getFrom()))
                .withUids(request.getUidsList())
                .whole(database)
                .map(items -> inOrder(items, request.getUidsList()))
                .chain(items ->
                        appender.file(request.getCaller(), folderOf(request.getCaller(), request.getTo()), items))
                .map(filed -> CopyResponse.newBuilder()
                        .setUidValidity(filed.uidValidity())
                        .addAllUids(filed.uids())
                        .build());
    }

    @Override
    public Uni<RelabelResponse> relabel(RelabelRequest request) {
        Callers.checkMayChange(request.getCaller());
        return mover.move(
                        FolderMessages.of(folderOf(request.getCaller(), request.getFrom()))
                                .withUids(request.getUidsList()),
                        folderOf(request.getCaller(), request.getTo()))
                .invoke(() -> hints.mailChanged(request.getCaller()));
    }

    private Uni<ListChangesResponse> describeChanges(MailFolder folder, List<Integer> uids, FolderChanges.Version now) {
        Uni<List<FolderMessage>> present = uids.isEmpty()
                ? Uni.createFrom().item(List.of())
                : FolderMessages.of(folder).withUids(uids).list(database, uids.size());
        return present.map(changed -> {
            Set<Integer> removed = new HashSet<>(uids);
            changed.forEach(message -> removed.remove(message.getUid()));
            return ListChangesResponse.newBuilder()
                    .setVersion(toProto(now))
                    .addAllChanged(changed)
                    .addAllRemoved(removed)
                    .build();
        });
    }

    private static FolderVersion toProto(FolderChanges.Version version) {
        return FolderVersion.newBuilder()
                .setOldestWriter(version.oldestWriter())
                .setTime(Times.toProto(version.time()))
                .build();
    }

    private static List<FolderMessages.Whole> inOrder(List<FolderMessages.Whole> items, List<Integer> uids) {
        Map<Integer, FolderMessages.Whole> byUid =
                items.stream().collect(Collectors.toMap(item -> item.message().getUid(), item -> item));
        return uids.stream()
                .map(uid -> Optional.ofNullable(byUid.get(uid))
                        .orElseThrow(() -> Refusal.notFound("A message has been deleted.")))
                .toList();
    }

    private static MailFolder folderOf(Caller caller, Folder folder) {
        String label =
                switch (folder) {
                    case FOLDER_TRASH -> "trash";
                    case FOLDER_JUNK -> "spam";
                    case FOLDER_ARCHIVE -> "archive";
                    default -> null;
                };
        return new MailFolder(Ids.orNotFound(caller.getMailboxId(), "mailbox"), folder == Folder.FOLDER_SENT, label);
    }
}
