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

@Path("/v0/inboxes/{inboxId}/threads")
@Admits(Permission.READ_MAIL)
public class AgentThreadResource {
    private final AgentThreads threads;

    AgentThreadResource(AgentThreads threads) {
        this.threads = threads;
    }

    @GET
    public Uni<AgentThreads.ThreadPage> list(
            @RestPath String inboxId,
            @BeanParam Paging paging,
            @BeanParam ListFilters filters,
            @RestQuery List<String> senders,
            @RestQuery List<String> recipients) {
        return threads.page(inboxId, paging, filters.toFilter(senders, recipients), filters.before(), filters.after());
    }

    @GET
    @Path("/search")
    public Uni<AgentThreads.ThreadPage> search(
            @RestPath String inboxId,
            @RestQuery @Nullable String q,
            @BeanParam Paging paging,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String after) {
        return threads.page(inboxId, paging, ListFilters.search(q), before, after);
    }

    @GET
    @Path("/{threadId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<AgentThreads.Conversation> get(
            @RestPath String inboxId, @RestPath String threadId, @BeanParam Paging paging) {
        return threads.get(inboxId, threadId, paging);
    }

    @GET
    @Path("/{threadId}/attachments/{attachmentId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Links.AttachmentLink> attachment(
            @RestPath String inboxId,
            @RestPath String threadId,
            @RestPath String attachmentId,
            HttpServerRequest request) {
        return threads.attachment(inboxId, threadId, attachmentId, request);
    }

    @PATCH
    @Path("/{threadId}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<AgentThreads.ThreadLabels> update(
            @RestPath String inboxId, @RestPath String threadId, LabelPatch patch) {
        return threads.update(inboxId, threadId, patch);
    }

    @DELETE
    @Path("/{threadId}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<Void> delete(@RestPath String inboxId, @RestPath String threadId) {
        return threads.delete(inboxId, threadId);
    }
}
