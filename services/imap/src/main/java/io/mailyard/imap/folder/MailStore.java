package io.mailyard.imap.folder;

import io.mailyard.imap.grammar.Rejection;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.mailports.loop.ConnectionLoop;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mailbox.AppendRequest;
import io.mailyard.proto.mailbox.AppendResponse;
import io.mailyard.proto.mailbox.CopyRequest;
import io.mailyard.proto.mailbox.CopyResponse;
import io.mailyard.proto.mailbox.EmailService;
import io.mailyard.proto.mailbox.ExpungeRequest;
import io.mailyard.proto.mailbox.FlagChange;
import io.mailyard.proto.mailbox.Folder;
import io.mailyard.proto.mailbox.FolderMessage;
import io.mailyard.proto.mailbox.FolderService;
import io.mailyard.proto.mailbox.FolderVersion;
import io.mailyard.proto.mailbox.ListChangesRequest;
import io.mailyard.proto.mailbox.ListChangesResponse;
import io.mailyard.proto.mailbox.ListFolderRequest;
import io.mailyard.proto.mailbox.ListFolderResponse;
import io.mailyard.proto.mailbox.LocateRawRequest;
import io.mailyard.proto.mailbox.RelabelRequest;
import io.mailyard.proto.mailbox.RelabelResponse;
import io.mailyard.proto.mailbox.StoreFlagsRequest;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The mailbox service, as one login sees it. Long work is cut into calls that each end well within their deadline. */
public final class MailStore {
    private static final int PAGE = 10_000;
    private static final int FLAGS_AT_ONCE = 1_000;
    private static final int REMOVALS_AT_ONCE = 200;

    private final FolderService folderService;
    private final EmailService emailService;
    private final ConnectionLoop loop;
    private final Caller caller;

    public MailStore(FolderService folderService, EmailService emailService, ConnectionLoop loop, Caller caller) {
        this.folderService = folderService;
        this.emailService = emailService;
        this.loop = loop;
        this.caller = caller;
    }

    public static Reply deleted() {
        return Reply.bye("The mailbox has been deleted.");
    }

    /** The counts alone. */
    public Uni<ListFolderResponse> summary(Folder folder) {
        return list(ListFolderRequest.newBuilder().setFolder(folder));
    }

    /** The messages above a UID. The version is the first page's, so a change between pages is heard of later. */
    public Uni<ListFolderResponse> listing(Folder folder, int afterUid) {
        return page(folder, afterUid).chain(first -> rest(folder, afterUid, first.toBuilder(), first));
    }

    public Uni<ListChangesResponse> changes(Folder folder, FolderVersion since) {
        return loop.adopt(folderService.listChanges(ListChangesRequest.newBuilder()
                .setCaller(caller)
                .setFolder(folder)
                .setSince(since)
                .build()));
    }

    /** Gives the messages that are still there. */
    public Uni<List<FolderMessage>> store(Folder folder, List<Integer> uids, FlagChange change, List<String> flags) {
        List<FolderMessage> stored = new ArrayList<>();
        StoreFlagsRequest request = StoreFlagsRequest.newBuilder()
                .setCaller(caller)
                .setFolder(folder)
                .setChange(change)
                .addAllFlags(flags)
                .build();
        return loop.inBatches(
                        uids,
                        FLAGS_AT_ONCE,
                        batch -> loop.adopt(folderService.storeFlags(
                                        request.toBuilder().addAllUids(batch).build()))
                                .invoke(answer -> stored.addAll(answer.getMessagesList())))
                .replaceWith(stored);
    }

    /** Removes those that have the Deleted flag, and gives their UIDs. */
    public Uni<List<Integer>> expunge(Folder folder, List<Integer> uids) {
        List<Integer> removed = new ArrayList<>();
        ExpungeRequest request =
                ExpungeRequest.newBuilder().setCaller(caller).setFolder(folder).build();
        return loop.inBatches(
                        uids,
                        REMOVALS_AT_ONCE,
                        batch -> loop.adopt(folderService.expunge(
                                        request.toBuilder().addAllUids(batch).build()))
                                .invoke(answer -> removed.addAll(answer.getUidsList())))
                .replaceWith(removed);
    }

    /** Whatever their flags. */
    public Uni<List<Integer>> remove(Folder folder, List<Integer> uids) {
        return store(folder, uids, FlagChange.FLAG_CHANGE_REPLACE, List.of(NumberedMessage.DELETED))
                .chain(() -> expunge(folder, uids));
    }

    public Uni<AppendResponse> append(AppendRequest.Builder request) {
        return loop.adopt(folderService.append(request.setCaller(caller).build()));
    }

    public Uni<CopyResponse> copy(Folder from, Folder to, List<Integer> uids) {
        return loop.adopt(folderService.copy(CopyRequest.newBuilder()
                .setCaller(caller)
                .setFrom(from)
                .setTo(to)
                .addAllUids(uids)
                .build()));
    }

    /** Moves those that a change of labels can move. */
    public Uni<RelabelResponse> relabel(Folder from, Folder to, List<Integer> uids) {
        RelabelResponse.Builder all = RelabelResponse.newBuilder();
        RelabelRequest request = RelabelRequest.newBuilder()
                .setCaller(caller)
                .setFrom(from)
                .setTo(to)
                .build();
        return loop.inBatches(
                        uids,
                        FLAGS_AT_ONCE,
                        batch -> loop.adopt(folderService.relabel(
                                        request.toBuilder().addAllUids(batch).build()))
                                .invoke(all::mergeFrom))
                .replaceWith(all::build);
    }

    /** Empty if it has been deleted, or has expired. */
    public Uni<Optional<Raw>> locate(FolderMessage message) {
        return loop.adopt(emailService.locateRaw(LocateRawRequest.newBuilder()
                        .setCaller(caller)
                        .setId(message.getEmailId())
                        .build()))
                .map(located -> Optional.of(located.getRaw()))
                .onFailure(failure -> Refusal.is(Reason.REASON_NOT_FOUND, failure)
                        || Refusal.is(Reason.REASON_EMAIL_EXPIRED, failure))
                .recoverWithItem(Optional.empty());
    }

    private Uni<ListFolderResponse> rest(
            Folder folder, int afterUid, ListFolderResponse.Builder whole, ListFolderResponse last) {
        // A mailbox service of an older version sets no "more".
        if (!last.getMore() && last.getMessagesCount() < PAGE) {
            return Uni.createFrom().item(whole.setUidNext(last.getUidNext()).build());
        }
        int count = whole.getMessagesCount();
        return page(folder, count == 0 ? afterUid : whole.getMessages(count - 1).getUid())
                .chain(next -> rest(folder, afterUid, whole.addAllMessages(next.getMessagesList()), next));
    }

    private Uni<ListFolderResponse> page(Folder folder, int afterUid) {
        return list(ListFolderRequest.newBuilder()
                .setFolder(folder)
                .setAfterUid(afterUid)
                .setLimit(PAGE)
                .setWithoutTotals(true));
    }

    private Uni<ListFolderResponse> list(ListFolderRequest.Builder request) {
        return loop.adopt(folderService.listFolder(request.setCaller(caller).build()))
                .onFailure(failure -> Refusal.is(Reason.REASON_NOT_FOUND, failure))
                .transform(failure -> new Rejection(deleted()));
    }

    public boolean isReadOnly() {
        return caller.getReadOnly();
    }
}
