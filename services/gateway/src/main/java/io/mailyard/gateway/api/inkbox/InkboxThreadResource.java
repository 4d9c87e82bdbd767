package io.mailyard.gateway.api.inkbox;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.async.Unis;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Threads;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.model.Refusal;
import io.mailyard.model.ThreadFolders;
import io.mailyard.model.Times;
import io.mailyard.proto.mailbox.DeleteThreadRequest;
import io.mailyard.proto.mailbox.GetThreadRequest;
import io.mailyard.proto.mailbox.GetThreadResponse;
import io.mailyard.proto.mailbox.LabelChange;
import io.mailyard.proto.mailbox.ListThreadsRequest;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.mailyard.wire.InkboxMessage;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Inkbox has no trash, so a thread that another API has put there shows as archived. */
@Path("/mailboxes/{address}/threads")
@Admits(Permission.READ_MAIL)
@RefusesNearMisses
public class InkboxThreadResource {
    private static final List<String> FOLDERS =
            List.of(ThreadFolders.ARCHIVE, ThreadFolders.BLOCKED, ThreadFolders.INBOX, ThreadFolders.SPAM);

    public record ThreadJson(
            String id,
            String mailboxId,
            String subject,
            String folder,
            long messageCount,
            String lastMessageAt,
            String createdAt) {
        static ThreadJson of(ThreadSummary thread) {
            return new ThreadJson(
                    thread.getId(),
                    thread.getLatest().getMailboxId(),
                    thread.getSubject(),
                    ThreadFolders.of(thread.getLatest()).replace(ThreadFolders.TRASH, ThreadFolders.ARCHIVE),
                    thread.getEmailCount(),
                    Wire.time(Times.ofPosition(thread.getLatest().getPosition())),
                    Wire.time(Times.ofPosition(thread.getFirstPosition())));
        }
    }

    public record ThreadPage(
            List<ThreadJson> items, @Nullable String nextCursor, boolean hasMore) {}

    /** A thread with its newest messages, oldest first. The cursor leads on to older ones. */
    public record ThreadDetail(
            @JsonUnwrapped ThreadJson thread,
            List<InkboxMessage> messages,
            @Nullable String nextCursor,
            boolean hasMore) {}

    public record ThreadPatch(@Nullable String folder) {}

    private final Mailboxes mailboxes;
    private final Threads threads;

    InkboxThreadResource(Mailboxes mailboxes, Threads threads) {
        this.mailboxes = mailboxes;
        this.threads = threads;
    }

    @GET
    public Uni<ThreadPage> list(
            @RestPath String address, @BeanParam InkboxPaging paging, @RestQuery @Nullable String folder) {
        ListThreadsRequest.Builder request = (Params.text(folder).isEmpty()
                        ? ListThreadsRequest.newBuilder()
                        : in(checked(folder)))
                .setLimit(paging.size())
                .setBefore(paging.before());
        return mailboxes
                .get(Params.mailbox(address))
                .chain(mailbox -> threads.list(request.setSource(Mailboxes.mailOf(mailbox))))
                .map(page -> new ThreadPage(
                        page.getThreadsList().stream().map(ThreadJson::of).toList(),
                        InkboxPaging.cursorAt(Threads.next(page)),
                        page.getMore()));
    }

    @GET
    @Path("/folders")
    public Uni<List<String>> folders(@RestPath String address) {
        return mailboxes
                .get(Params.mailbox(address))
                .chain(mailbox -> Unis.inTurn(
                        FOLDERS,
                        folder -> threads.list(
                                in(folder).setSource(Mailboxes.mailOf(mailbox)).setLimit(1))))
                .map(pages -> IntStream.range(0, pages.size())
                        .filter(i -> pages.get(i).getThreadsCount() > 0)
                        .mapToObj(FOLDERS::get)
                        .toList());
    }

    @GET
    @Path("/{id}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<ThreadDetail> get(@RestPath String address, @RestPath String id, @RestQuery @Nullable String cursor) {
        return read(
                        address,
                        id,
                        GetThreadRequest.newBuilder()
                                .setLimit(InkboxPaging.MAX_LIMIT)
                                .setBefore(new InkboxPaging(null, cursor).before()))
                .map(found -> new ThreadDetail(
                        ThreadJson.of(found.getThread()),
                        found.getEmailsList().stream().map(InkboxMessage::of).toList(),
                        InkboxPaging.cursorAt(Threads.nextBefore(found)),
                        found.getMore()));
    }

    @PATCH
    @Path("/{id}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<ThreadJson> update(@RestPath String address, @RestPath String id, ThreadPatch patch) {
        String folder = checked(Params.required("folder", patch.folder()));
        return read(address, id, GetThreadRequest.newBuilder())
                .chain(found -> threads.move(found.getThread(), folder, LabelChange.getDefaultInstance()))
                .map(ThreadJson::of);
    }

    @DELETE
    @Path("/{id}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<Void> delete(@RestPath String address, @RestPath String id) {
        return read(address, id, GetThreadRequest.newBuilder())
                .chain(() -> threads.delete(
                        DeleteThreadRequest.newBuilder().setId(id).setWithBlocked(true)));
    }

    private Uni<GetThreadResponse> read(String address, String id, GetThreadRequest.Builder request) {
        return mailboxes
                .get(Params.mailbox(address))
                .chain(mailbox -> threads.get(mailbox, request.setId(id).setWithBlocked(true)));
    }

    private static ListThreadsRequest.Builder in(String folder) {
        return ListThreadsRequest.newBuilder()
                .addAllFolders(
                        folder.equals(ThreadFolders.ARCHIVE) ? List.of(folder, ThreadFolders.TRASH) : List.of(folder));
    }

    private static String checked(@Nullable String typed) {
        String folder = Params.text(typed).toLowerCase(Locale.ROOT);
        if (!FOLDERS.contains(folder)) {
            throw Refusal.invalid("folder must be one of " + String.join(", ", FOLDERS) + ".");
        }
        return folder;
    }
}
