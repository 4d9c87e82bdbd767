package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Threads;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.model.Ids;
import io.mailyard.proto.mailbox.Filter;
import io.mailyard.proto.mailbox.GetThreadRequest;
import io.mailyard.proto.mailbox.GetThreadResponse;
import io.mailyard.proto.mailbox.ListThreadsRequest;
import io.mailyard.wire.agentmail.AgentMailAttachment;
import io.mailyard.wire.agentmail.AgentMailMessage;
import io.mailyard.wire.agentmail.AgentMailThread;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The thread calls of this API, in one inbox or in all that the caller has. A null inbox stands for all. */
@Singleton
public record AgentThreads(CurrentCaller current, AgentInboxes inboxes, Emails emails, Threads threads, Links links) {
    /** Only a search has {@code complete}, which is false while mail that may match has yet to be indexed. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record ThreadPage(
            int count,
            int limit,
            @Nullable String nextPageToken,
            List<AgentMailThread> threads,
            @Nullable Boolean complete) {}

    /** A thread with its newest messages, oldest first. The token leads on to older ones. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Conversation(
            @JsonUnwrapped AgentMailThread thread,
            int count,
            int limit,
            @Nullable String nextPageToken,
            List<AgentMailMessage> messages) {}

    public record ThreadLabels(String threadId, List<String> labels) {}

    Uni<ThreadPage> page(
            @Nullable String inboxId, Paging paging, Filter filter, @Nullable String before, @Nullable String after) {
        ListThreadsRequest.Builder request = ListThreadsRequest.newBuilder()
                .setFilter(filter.toBuilder().setInMailboxes(inboxId == null))
                .setBefore(paging.below(before))
                .setAfter(paging.above(after))
                .setOldestFirst(paging.ascending())
                .setWithDigests(true)
                .setLimit(paging.limit());
        return inboxes.mailOf(inboxId)
                .chain(source -> threads.list(request.setSource(source)))
                .map(page -> new ThreadPage(
                        page.getThreadsCount(),
                        paging.limit(),
                        Paging.token(Threads.next(page)),
                        page.getThreadsList().stream().map(AgentMailThread::of).toList(),
                        ListFilters.complete(filter, page.getIncomplete())));
    }

    Uni<Conversation> get(@Nullable String inboxId, String threadId, Paging paging) {
        return read(
                        inboxId,
                        GetThreadRequest.newBuilder()
                                .setId(threadId)
                                .setWithDigest(true)
                                .setLimit(paging.limit())
                                .setBefore(paging.olderThan()))
                .map(found -> new Conversation(
                        AgentMailThread.of(found.getThread()),
                        found.getEmailsCount(),
                        paging.limit(),
                        Paging.token(Threads.nextBefore(found)),
                        found.getEmailsList().stream()
                                .map(AgentMailMessage::whole)
                                .toList()));
    }

    Uni<Links.AttachmentLink> attachment(
            @Nullable String inboxId, String threadId, String attachmentId, HttpServerRequest request) {
        AgentMailAttachment.Id id = AgentMailAttachment.Id.parse(attachmentId);
        return find(inboxId, threadId)
                .chain(thread -> emails.readAsStored(current.caller(), id.emailId())
                        .map(email -> {
                            if (!email.getSummary().getThreadId().equals(thread)) {
                                throw Ids.unknown("attachment");
                            }
                            return links.toAttachment(email, id, request);
                        }));
    }

    Uni<ThreadLabels> update(@Nullable String inboxId, String threadId, LabelPatch patch) {
        return find(inboxId, threadId)
                .chain(id -> threads.label(id, patch.toChange()))
                .map(thread ->
                        new ThreadLabels(thread.getId(), thread.getDigest().getLabelsList()));
    }

    Uni<Void> delete(@Nullable String inboxId, String threadId) {
        return find(inboxId, threadId).chain(id -> threads.delete(id));
    }

    /** Gives the id that the thread has now, which is another after a merge. */
    private Uni<String> find(@Nullable String inboxId, String threadId) {
        return read(inboxId, GetThreadRequest.newBuilder().setId(threadId))
                .map(found -> found.getThread().getId());
    }

    private Uni<GetThreadResponse> read(@Nullable String inboxId, GetThreadRequest.Builder request) {
        return inboxId != null
                ? inboxes.get(inboxId).chain(inbox -> threads.get(inbox, request))
                : threads.get(request).invoke(found -> {
                    if (found.getThread().getLatest().getMailboxId().isEmpty()) {
                        throw Ids.unknown("thread");
                    }
                });
    }
}
