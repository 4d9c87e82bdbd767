package io.mailyard.gateway.core;

import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Ids;
import io.mailyard.model.ThreadFolders;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.DeleteThreadRequest;
import io.mailyard.proto.mailbox.DigestThreadsRequest;
import io.mailyard.proto.mailbox.GetThreadRequest;
import io.mailyard.proto.mailbox.GetThreadResponse;
import io.mailyard.proto.mailbox.LabelChange;
import io.mailyard.proto.mailbox.LabelThreadRequest;
import io.mailyard.proto.mailbox.LabelThreadResponse;
import io.mailyard.proto.mailbox.ListThreadsRequest;
import io.mailyard.proto.mailbox.ListThreadsResponse;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.ThreadService;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The thread calls, for the current request's caller. */
@Singleton
public record Threads(CurrentCaller current, ThreadService service, Emails emails) {
    /** What leads on to the thread's older emails. Null when there are none. */
    public static @Nullable Long nextBefore(GetThreadResponse found) {
        return found.getMore() ? found.getEmails(0).getSummary().getPosition() : null;
    }

    /** What leads on to the next page. Null on the last. */
    public static @Nullable Long next(ListThreadsResponse page) {
        return page.getMore()
                ? page.getThreads(page.getThreadsCount() - 1).getLatest().getPosition()
                : null;
    }

    public Uni<ListThreadsResponse> list(ListThreadsRequest.Builder request) {
        return service.listThreads(request.setCaller(current.caller()).build());
    }

    public Uni<GetThreadResponse> get(String id, @Nullable String before, @Nullable String limit) {
        GetThreadRequest.Builder request =
                GetThreadRequest.newBuilder().setId(id).setLimit(Params.limit(limit, Params.MAX_PAGE, Params.MAX_PAGE));
        Cursor.upperBound("before", before).ifPresent(request::setBefore);
        return get(request);
    }

    public Uni<GetThreadResponse> get(GetThreadRequest.Builder request) {
        return service.getThread(request.setCaller(current.caller()).build());
    }

    /** A thread of another mailbox is not found. */
    public Uni<GetThreadResponse> get(MailboxInfo mailbox, GetThreadRequest.Builder request) {
        return get(request).invoke(found -> {
            if (!found.getThread().getLatest().getMailboxId().equals(mailbox.getId())) {
                throw Ids.unknown("thread");
            }
        });
    }

    /** Makes the other change in the same step. Moving a blocked email's thread releases it, which a mailbox's own key may not do. */
    public Uni<ThreadSummary> move(ThreadSummary thread, String folder, LabelChange other) {
        if (ThreadFolders.checked(folder).equals(ThreadFolders.of(thread.getLatest()))) {
            return other.equals(LabelChange.getDefaultInstance())
                    ? Uni.createFrom().item(thread)
                    : label(thread.getId(), other);
        }
        LabelChange change =
                ThreadFolders.moveTo(folder).toBuilder().mergeFrom(other).build();
        if (!thread.getLatest().getBlocked()) {
            return label(thread.getId(), change);
        }
        Permission.MANAGE_MAILBOXES.check(current.caller());
        return emails.release(thread.getLatest().getId()).chain(released -> label(released.getThreadId(), change));
    }

    /** For outside a request. Empty for a thread that is gone. */
    public Uni<Optional<ThreadSummary>> digest(Caller caller, String id) {
        return service.digestThreads(DigestThreadsRequest.newBuilder()
                        .setCaller(caller)
                        .addIds(id)
                        .build())
                .map(found -> Optional.ofNullable(found.getThreadsMap().get(id)));
    }

    public Uni<ThreadSummary> label(String id, LabelChange change) {
        return service.labelThread(LabelThreadRequest.newBuilder()
                        .setCaller(current.caller())
                        .setId(id)
                        .setChange(change)
                        .build())
                .map(LabelThreadResponse::getThread);
    }

    public Uni<Void> delete(String id) {
        return delete(DeleteThreadRequest.newBuilder().setId(id));
    }

    public Uni<Void> delete(DeleteThreadRequest.Builder request) {
        return service.deleteThread(request.setCaller(current.caller()).build()).replaceWithVoid();
    }
}
