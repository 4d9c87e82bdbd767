package io.mailyard.gateway.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.DeleteEmailRequest;
import io.mailyard.proto.mailbox.Direction;
import io.mailyard.proto.mailbox.Filter;
import io.mailyard.proto.mailbox.LabelEmailRequest;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.ListPageResponse;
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
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record MessagePage(
            int count, int limit, @Nullable String nextPageToken, List<AgentMailMessage> messages) {}

    public record MessageLabels(String messageId, List<String> labels) {}

    private final Call call;
    private final Inboxes inboxes;
    private final Emails emails;
    private final Links links;
    private final Stubs stubs;

    AgentMessageResource(Call call, Inboxes inboxes, Emails emails, Links links, Stubs stubs) {
        this.call = call;
        this.inboxes = inboxes;
        this.emails = emails;
        this.links = links;
        this.stubs = stubs;
    }

    @GET
    public Uni<MessagePage> list(
            @RestPath String inboxId,
            @BeanParam Paging paging,
            @BeanParam Narrowing narrowing,
            @RestQuery List<String> from,
            @RestQuery List<String> to,
            @RestQuery("include_blocked") @Nullable String includeBlocked) {
        Filter filter = narrowing.toFilter(from, to);
        return page(
                inboxId,
                paging,
                ListPageRequest.newBuilder()
                        .setFilter(filter)
                        .setWithBlocked(Params.flag("include_blocked", includeBlocked)
                                || filter.getLabelsList().contains("blocked"))
                        .setBefore(paging.below(narrowing.before))
                        .setAfter(paging.above(narrowing.after)));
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
                        .setFilter(Narrowing.search(q))
                        .setBefore(paging.below(before))
                        .setAfter(paging.above(after)));
    }

    @GET
    @Path("/{messageId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<AgentMailMessage> get(@RestPath String inboxId, @RestPath String messageId, RoutingContext exchange) {
        return inboxes.message(inboxId, messageId)
                .chain(id -> emails.read(call.caller(), id, exchange))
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
    public Uni<MessageLabels> update(@RestPath String inboxId, @RestPath String messageId, LabelPatch patch) {
        return stored(inboxId, messageId)
                .chain(email -> stubs.emails()
                        .labelEmail(LabelEmailRequest.newBuilder()
                                .setCaller(call.caller())
                                .setId(email.getSummary().getId())
                                .setChange(patch.toChange())
                                .build())
                        .map(labelled -> new MessageLabels(
                                email.getUniqueMessageId(), AgentMailMessage.labelsOf(labelled.getEmail()))));
    }

    @DELETE
    @Path("/{messageId}")
    public Uni<Void> delete(@RestPath String inboxId, @RestPath String messageId) {
        return inboxes.message(inboxId, messageId)
                .chain(id -> stubs.emails()
                        .deleteEmail(DeleteEmailRequest.newBuilder()
                                .setCaller(call.caller())
                                .setId(id)
                                .build()))
                .replaceWithVoid();
    }

    private Uni<Email> stored(String inboxId, String messageId) {
        return inboxes.message(inboxId, messageId).chain(id -> emails.readAsStored(call.caller(), id));
    }

    private Uni<MessagePage> page(String inboxId, Paging paging, ListPageRequest.Builder request) {
        int limit = paging.limit();
        // One more than asked for tells whether there is another page.
        request.setCaller(call.caller())
                .setDirection(Direction.DIRECTION_BOTH)
                .setOldestFirst(paging.ascending())
                .setWithContent(true)
                .setLimit(limit + 1);
        return inboxes.get(inboxId)
                .chain(inbox -> stubs.inboxes()
                        .listPage(request.setSource(Inboxes.mailOf(inbox)).build()))
                .map(ListPageResponse::getWithContentList)
                .map(found -> new MessagePage(
                        Math.min(found.size(), limit),
                        limit,
                        Paging.token(
                                found.size() > limit,
                                () -> found.get(limit - 1).getSummary().getPosition()),
                        found.stream()
                                .limit(limit)
                                .map(AgentMailMessage::listed)
                                .toList()));
    }
}
