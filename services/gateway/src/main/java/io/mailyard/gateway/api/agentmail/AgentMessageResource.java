package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.Direction;
import io.mailyard.proto.mailbox.Filter;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.wire.agentmail.AgentMailAttachment;
import io.mailyard.wire.agentmail.AgentMailMessage;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v0/inboxes/{inboxId}/messages")
@Admits(Permission.READ_MAIL)
public class AgentMessageResource {
    /** Only a search has {@code complete}, which is false while mail that may match has yet to be indexed. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record MessagePage(
            int count,
            int limit,
            @Nullable String nextPageToken,
            List<AgentMailMessage> messages,
            @Nullable Boolean complete) {}

    public record MessageLabels(String messageId, List<String> labels) {}

    private final CurrentCaller current;
    private final AgentInboxes inboxes;
    private final Inboxes lists;
    private final Emails emails;
    private final Links links;

    AgentMessageResource(CurrentCaller current, AgentInboxes inboxes, Inboxes lists, Emails emails, Links links) {
        this.current = current;
        this.inboxes = inboxes;
        this.lists = lists;
        this.emails = emails;
        this.links = links;
    }

    @GET
    public Uni<MessagePage> list(
            @RestPath String inboxId,
            @BeanParam Paging paging,
            @BeanParam ListFilters filters,
            @RestQuery List<String> from,
            @RestQuery List<String> to,
            @RestQuery("include_blocked") @Nullable String includeBlocked) {
        Filter filter = filters.toFilter(from, to);
        return page(
                inboxId,
                paging,
                ListPageRequest.newBuilder()
                        .setFilter(filter)
                        .setWithBlocked(Params.flag("include_blocked", includeBlocked)
                                || filter.getLabelsList().contains("blocked"))
                        .setBefore(paging.below(filters.before()))
                        .setAfter(paging.above(filters.after())));
    }

    @GET
    @Path("/search")
    public Uni<MessagePage> search(
            @RestPath String inboxId,
            @RestQuery @Nullable String q,
            @BeanParam Paging paging,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String after) {
        return page(
                inboxId,
                paging,
                ListPageRequest.newBuilder()
                        .setFilter(ListFilters.search(q))
                        .setBefore(paging.below(before))
                        .setAfter(paging.above(after)));
    }

    @GET
    @Path("/{messageId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<AgentMailMessage> get(@RestPath String inboxId, @RestPath String messageId, RoutingContext exchange) {
        return inboxes.message(inboxId, messageId)
                .chain(id -> emails.read(id, exchange))
                .map(AgentMailMessage::whole);
    }

    @GET
    @Path("/{messageId}/raw")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Links.RawLink> raw(@RestPath String inboxId, @RestPath String messageId, HttpServerRequest request) {
        return stored(inboxId, messageId).map(email -> links.toRaw(email, request));
    }

    @GET
    @Path("/{messageId}/attachments/{attachmentId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Links.AttachmentLink> attachment(
            @RestPath String inboxId,
            @RestPath String messageId,
            @RestPath String attachmentId,
            HttpServerRequest request) {
        return stored(inboxId, messageId)
                .map(email -> links.toAttachment(email, AgentMailAttachment.Id.parse(attachmentId), request));
    }

    @PATCH
    @Path("/{messageId}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<MessageLabels> update(@RestPath String inboxId, @RestPath String messageId, LabelPatch patch) {
        return stored(inboxId, messageId)
                .chain(email -> emails.label(email.getSummary().getId(), patch.toChange())
                        .map(labelled ->
                                new MessageLabels(email.getUniqueMessageId(), AgentMailMessage.labelsOf(labelled))));
    }

    @DELETE
    @Path("/{messageId}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<Void> delete(@RestPath String inboxId, @RestPath String messageId) {
        return inboxes.message(inboxId, messageId).chain(id -> emails.delete(current.caller(), id));
    }

    private Uni<Email> stored(String inboxId, String messageId) {
        return inboxes.message(inboxId, messageId).chain(id -> emails.readAsStored(current.caller(), id));
    }

    private Uni<MessagePage> page(String inboxId, Paging paging, ListPageRequest.Builder request) {
        request.setDirection(Direction.DIRECTION_BOTH).setOldestFirst(paging.ascending());
        return inboxes.get(inboxId)
                .chain(inbox -> lists.page(request.setSource(Mailboxes.mailOf(inbox)), paging.limit()))
                .map(page -> new MessagePage(
                        page.emails().size(),
                        paging.limit(),
                        Paging.token(page.next()),
                        page.as(AgentMailMessage::listed),
                        ListFilters.complete(request.getFilter(), page.incomplete())));
    }
}
