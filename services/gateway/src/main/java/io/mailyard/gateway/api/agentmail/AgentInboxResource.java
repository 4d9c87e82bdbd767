package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Names;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.Patch;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.ListMailboxesRequest;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.NewMailbox;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v0/inboxes")
@Admits(Permission.MANAGE_MAILBOXES)
public class AgentInboxResource {
    public record NewInbox(
            @Nullable String username,
            @Nullable String domain,
            @Nullable String displayName,
            @Nullable String clientId,
            @Nullable Map<String, @Nullable JsonNode> metadata) {}

    public record InboxPatch(Patch<String> displayName, Patch<Map<String, @Nullable JsonNode>> metadata) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Inbox(
            String podId,
            String inboxId,
            String email,
            @Nullable String displayName,
            @Nullable String clientId,
            @Nullable Map<String, JsonNode> metadata,
            String updatedAt,
            String createdAt) {
        static Inbox of(MailboxInfo mailbox) {
            return new Inbox(
                    mailbox.getWorkspaceId(),
                    mailbox.getAddress(),
                    mailbox.getAddress(),
                    Wire.textOrNull(mailbox.getDisplayName()),
                    Wire.textOrNull(mailbox.getClientId()),
                    Metadata.toJson(mailbox.getMetadata()),
                    Wire.time(mailbox.getUpdatedAt()),
                    Wire.time(mailbox.getCreatedAt()));
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record InboxPage(int count, int limit, @Nullable String nextPageToken, List<Inbox> inboxes) {}

    private final Mailboxes mailboxes;

    AgentInboxResource(Mailboxes mailboxes) {
        this.mailboxes = mailboxes;
    }

    @GET
    @Admits(Permission.READ_MAIL)
    public Uni<InboxPage> list(@BeanParam Paging paging) {
        return page("", paging);
    }

    @GET
    @Path("/search")
    @Admits(Permission.READ_MAIL)
    public Uni<InboxPage> search(@RestQuery @Nullable String q, @BeanParam Paging paging) {
        return page(Params.query(q), paging);
    }

    @POST
    @Admits(value = Permission.MANAGE_MAILBOXES, op = true)
    public Uni<Inbox> create(NewInbox inbox, RoutingContext exchange) {
        NewMailbox.Builder wish = NewMailbox.newBuilder()
                .setLocalPart(Names.check("username", inbox.username()))
                .setDomain(Params.text(inbox.domain()))
                .setWorkspaceId(Levels.podIdOf(exchange))
                .setDisplayName(Params.text(inbox.displayName()))
                .setClientId(Params.text(inbox.clientId()))
                .setMetadata(Metadata.fromJson(inbox.metadata()));
        return mailboxes.create(wish, exchange).map(made -> Inbox.of(made.getMailbox()));
    }

    @GET
    @Path("/{inboxId}")
    @Admits(Permission.READ_MAIL)
    public Uni<Inbox> get(@RestPath String inboxId) {

        return mailboxes.get(Params.mailbox(inboxId)).map(Inbox::of);
    }

    @PATCH
    @Path("/{inboxId}")
    public Uni<Inbox> update(@RestPath String inboxId, InboxPatch patch) {
        if (!patch.displayName().given() && !patch.metadata().given()) {
            throw Refusal.invalid("Give display_name or metadata.");
        }
        UpdateMailboxRequest.Builder change = UpdateMailboxRequest.newBuilder()
                .setMetadata(Metadata.fromJson(patch.metadata().value()))
                .setClearMetadataFirst(
                        patch.metadata().given() && patch.metadata().value() == null);
        patch.displayName().orCleared("").ifPresent(change::setDisplayName);
        return mailboxes.update(Params.mailbox(inboxId), change).map(updated -> Inbox.of(updated.getMailbox()));
    }

    @DELETE
    @Path("/{inboxId}")
    public Uni<Void> delete(@RestPath String inboxId) {
        return mailboxes.delete(Params.mailbox(inboxId));
    }

    private Uni<InboxPage> page(String query, Paging paging) {
        return mailboxes
                .page(ListMailboxesRequest.newBuilder()
                        .setQuery(query)
                        .setLimit(paging.limit())
                        .setCursor(paging.lastId())
                        .setOldestFirst(paging.ascending()))
                .map(page -> new InboxPage(
                        page.mailboxes().size(),
                        paging.limit(),
                        page.cursor(),
                        page.mailboxes().stream().map(Inbox::of).toList()));
    }
}
