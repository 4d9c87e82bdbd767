package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Threads;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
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
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v0/inboxes/{inboxId}/threads")
@Admits(Permission.READ_MAIL)
public class AgentThreadResource {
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

    private final CurrentCaller current;
    private final AgentInboxes inboxes;
    private final Emails emails;
    private final Threads threads;
    private final Links links;

    AgentThreadResource(CurrentCaller current, AgentInboxes inboxes, Emails emails, Threads threads, Links links) {
        this.current = current;
        this.inboxes = inboxes;
        this.emails = emails;
        this.threads = threads;
        this.links = links;
    }

    @GET
    public Uni<ThreadPage> list(
            @RestPath String inboxId,
            @BeanParam Paging paging,
            @BeanParam ListFilters filters,
            @RestQuery List<String> senders,
            @RestQuery List<String> recipients) {
        return page(inboxId, paging, filters.toFilter(senders, recipients), filters.before(), filters.after());
    }

    @GET
    @Path("/search")
    public Uni<ThreadPage> search(
            @RestPath String inboxId,
            @RestQuery @Nullable String q,
            @BeanParam Paging paging,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String after) {
        return page(inboxId, paging, ListFilters.search(q), before, after);
    }

    @GET
    @Path("/{threadId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Conversation> get(@RestPath String inboxId, @RestPath String threadId, @BeanParam Paging paging) {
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

    @GET
    @Path("/{threadId}/attachments/{attachmentId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Links.AttachmentLink> attachment(
            @RestPath String inboxId,
            @RestPath String threadId,
            @RestPath String attachmentId,
            HttpServerRequest request) {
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

    @PATCH
    @Path("/{threadId}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<ThreadLabels> update(@RestPath String inboxId, @RestPath String threadId, LabelPatch patch) {
        return find(inboxId, threadId)
                .chain(id -> threads.label(id, patch.toChange()))
                .map(thread ->
                        new ThreadLabels(thread.getId(), thread.getDigest().getLabelsList()));
    }

    @DELETE
    @Path("/{threadId}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<Void> delete(@RestPath String inboxId, @RestPath String threadId) {
        return find(inboxId, threadId).chain(threads::delete);
    }

    /** Gives the id that the thread has now, which is another after a merge. */
    private Uni<String> find(String inboxId, String threadId) {
        return read(inboxId, GetThreadRequest.newBuilder().setId(threadId))
                .map(found -> found.getThread().getId());
    }

    private Uni<GetThreadResponse> read(String inboxId, GetThreadRequest.Builder request) {
        return inboxes.get(inboxId)
                .chain(inbox -> threads.get(request).invoke(found -> {
                    if (!found.getThread().getLatest().getMailboxId().equals(inbox.getId())) {
                        throw Ids.unknown("thread");
                    }
                }));
    }

    private Uni<ThreadPage> page(
            String inboxId, Paging paging, Filter filter, @Nullable String before, @Nullable String after) {
        ListThreadsRequest.Builder request = ListThreadsRequest.newBuilder()
                .setFilter(filter)
                .setBefore(paging.below(before))
                .setAfter(paging.above(after))
                .setOldestFirst(paging.ascending())
                .setWithDigests(true)
                .setLimit(paging.limit());
        return inboxes.get(inboxId)
                .chain(inbox -> threads.list(request.setSource(AgentInboxes.mailOf(inbox))))
                .map(page -> new ThreadPage(
                        page.getThreadsCount(),
                        paging.limit(),
                        Paging.token(Threads.next(page)),
                        page.getThreadsList().stream().map(AgentMailThread::of).toList(),
                        ListFilters.complete(filter, page.getIncomplete())));
    }
}
