package io.mailyard.gateway.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.core.Emails;
import io.mailyard.platform.Ids;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.mailbox.DeleteThreadRequest;
import io.mailyard.proto.mailbox.Filter;
import io.mailyard.proto.mailbox.GetThreadRequest;
import io.mailyard.proto.mailbox.GetThreadResponse;
import io.mailyard.proto.mailbox.LabelThreadRequest;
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
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record ThreadPage(int count, int limit, @Nullable String nextPageToken, List<AgentMailThread> threads) {}

    /** A thread with its newest messages, oldest first. The token leads on to older ones. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Conversation(
            @JsonUnwrapped AgentMailThread thread,
            int count,
            int limit,
            @Nullable String nextPageToken,
            List<AgentMailMessage> messages) {}

    public record ThreadLabels(String threadId, List<String> labels) {}

    private final Call call;
    private final Inboxes inboxes;
    private final Emails emails;
    private final Links links;
    private final Stubs stubs;

    AgentThreadResource(Call call, Inboxes inboxes, Emails emails, Links links, Stubs stubs) {
        this.call = call;
        this.inboxes = inboxes;
        this.emails = emails;
        this.links = links;
        this.stubs = stubs;
    }

    @GET
    public Uni<ThreadPage> list(
            @RestPath String inboxId,
            @BeanParam Paging paging,
            @BeanParam Narrowing narrowing,
            @RestQuery List<String> senders,
            @RestQuery List<String> recipients) {
        return page(inboxId, paging, narrowing.toFilter(senders, recipients), narrowing.before, narrowing.after);
    }

    @GET
    @Path("/search")
    public Uni<ThreadPage> search(
            @RestPath String inboxId,
            @RestQuery @Nullable String q,
            @BeanParam Paging paging,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String after) {
        return page(inboxId, paging, Narrowing.search(q), before, after);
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
                        Paging.token(
                                found.getMore(),
                                () -> found.getEmails(0).getSummary().getPosition()),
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
                .chain(thread -> emails.readAsStored(call.caller(), id.emailId())
                        .map(email -> {
                            if (!email.getSummary().getThreadId().equals(thread)) {
                                throw Ids.unknown("attachment");
                            }
                            return links.toAttachment(email, id, request);
                        }));
    }

    @PATCH
    @Path("/{threadId}")
    public Uni<ThreadLabels> update(@RestPath String inboxId, @RestPath String threadId, LabelPatch patch) {
        return find(inboxId, threadId)
                .chain(id -> stubs.threads()
                        .labelThread(LabelThreadRequest.newBuilder()
                                .setCaller(call.caller())
                                .setId(id)
                                .setChange(patch.toChange())
                                .build()))
                .map(labelled -> new ThreadLabels(
                        labelled.getThread().getId(),
                        labelled.getThread().getDigest().getLabelsList()));
    }

    @DELETE
    @Path("/{threadId}")
    public Uni<Void> delete(@RestPath String inboxId, @RestPath String threadId) {
        return find(inboxId, threadId)
                .chain(id -> stubs.threads()
                        .deleteThread(DeleteThreadRequest.newBuilder()
                                .setCaller(call.caller())
                                .setId(id)
                                .build()))
                .replaceWithVoid();
    }

    /** Gives the id that the thread has now, which is another after a merge. */
    private Uni<String> find(String inboxId, String threadId) {
        return read(inboxId, GetThreadRequest.newBuilder().setId(threadId))
                .map(found -> found.getThread().getId());
    }

    private Uni<GetThreadResponse> read(String inboxId, GetThreadRequest.Builder request) {
        return inboxes.get(inboxId)
                .chain(inbox -> stubs.threads()
                        .getThread(request.setCaller(call.caller()).build())
                        .invoke(found -> {
                            if (!found.getThread().getLatest().getMailboxId().equals(inbox.getId())) {
                                throw Ids.unknown("thread");
                            }
                        }));
    }

    private Uni<ThreadPage> page(
            String inboxId, Paging paging, Filter filter, @Nullable String before, @Nullable String after) {
        ListThreadsRequest.Builder request = ListThreadsRequest.newBuilder()
                .setCaller(call.caller())
                .setFilter(filter)
                .setBefore(paging.below(before))
                .setAfter(paging.above(after))
                .setOldestFirst(paging.ascending())
                .setWithDigests(true)
                .setLimit(paging.limit());
        return inboxes.get(inboxId)
                .chain(inbox -> stubs.threads()
                        .listThreads(request.setSource(Inboxes.mailOf(inbox)).build()))
                .map(page -> new ThreadPage(
                        page.getThreadsCount(),
                        paging.limit(),
                        Paging.token(
                                page.getMore(),
                                () -> page.getThreads(page.getThreadsCount() - 1)
                                        .getLatest()
                                        .getPosition()),
                        page.getThreadsList().stream().map(AgentMailThread::of).toList()));
    }
}
