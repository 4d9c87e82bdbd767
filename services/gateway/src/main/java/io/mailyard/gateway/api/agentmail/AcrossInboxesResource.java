package io.mailyard.gateway.api.agentmail;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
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

/** The threads and drafts of all the caller's inboxes. */
@Path("/v0")
@Admits(Permission.READ_MAIL)
public class AcrossInboxesResource {
    private final AgentThreads threads;
    private final AgentDrafts drafts;

    AcrossInboxesResource(AgentThreads threads, AgentDrafts drafts) {
        this.threads = threads;
        this.drafts = drafts;
    }

    @GET
    @Path("/threads")
    public Uni<AgentThreads.ThreadPage> listThreads(
            @BeanParam Paging paging,
            @BeanParam ListFilters filters,
            @RestQuery List<String> senders,
            @RestQuery List<String> recipients) {
        return threads.page(null, paging, filters.toFilter(senders, recipients), filters.before(), filters.after());
    }

    @GET
    @Path("/threads/search")
    public Uni<AgentThreads.ThreadPage> searchThreads(
            @RestQuery @Nullable String q,
            @BeanParam Paging paging,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String after) {
        return threads.page(null, paging, ListFilters.search(q), before, after);
    }

    @GET
    @Path("/threads/{threadId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<AgentThreads.Conversation> getThread(@RestPath String threadId, @BeanParam Paging paging) {
        return threads.get(null, threadId, paging);
    }

    @GET
    @Path("/threads/{threadId}/attachments/{attachmentId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Links.AttachmentLink> threadAttachment(
            @RestPath String threadId, @RestPath String attachmentId, HttpServerRequest request) {
        return threads.attachment(null, threadId, attachmentId, request);
    }

    @PATCH
    @Path("/threads/{threadId}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<AgentThreads.ThreadLabels> updateThread(@RestPath String threadId, LabelPatch patch) {
        return threads.update(null, threadId, patch);
    }

    @DELETE
    @Path("/threads/{threadId}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<Void> deleteThread(@RestPath String threadId) {
        return threads.delete(null, threadId);
    }

    @GET
    @Path("/drafts")
    public Uni<AgentDrafts.DraftPage> listDrafts(
            @BeanParam Paging paging,
            @RestQuery List<String> labels,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String after) {
        return drafts.page(null, paging, labels, before, after);
    }

    @GET
    @Path("/drafts/{draftId}")
    public Uni<AgentDraft> getDraft(@RestPath String draftId) {
        return drafts.get(null, draftId);
    }

    @GET
    @Path("/drafts/{draftId}/attachments/{attachmentId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Links.AttachmentLink> draftAttachment(
            @RestPath String draftId, @RestPath String attachmentId, HttpServerRequest request) {
        return drafts.attachment(null, draftId, attachmentId, request);
    }
}
