package io.mailyard.gateway.api.myagentmail;

import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.download.Downloads;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.model.Ids;
import io.mailyard.model.Marks;
import io.mailyard.model.ThreadFolders;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.LabelChange;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.wire.AttachmentLinks;
import io.mailyard.wire.CamelCase;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Locale;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/inboxes/{id}/messages")
@Admits(Permission.READ_MAIL)
@RefusesNearMisses
public class MessagesResource {
    public record Pagination(long total, int limit, int offset) {}

    public record MessagePage(List<MessageJson> messages, Pagination pagination) {}

    @CamelCase
    public record MessagePatch(
            @Nullable Boolean isRead,
            @Nullable Boolean isStarred,
            @Nullable Boolean isArchived) {}

    public record Attachments(List<MessageJson.AttachmentJson> attachments) {}

    private final CurrentCaller current;
    private final Mailboxes mailboxes;
    private final Inboxes inboxes;
    private final Emails emails;
    private final Downloads downloads;

    MessagesResource(CurrentCaller current, Mailboxes mailboxes, Inboxes inboxes, Emails emails, Downloads downloads) {
        this.current = current;
        this.mailboxes = mailboxes;
        this.inboxes = inboxes;
        this.emails = emails;
        this.downloads = downloads;
    }

    @GET
    public Uni<MessagePage> list(
            @RestPath String id, @BeanParam OffsetPaging paging, @RestQuery @Nullable String direction) {
        ListPageRequest.Builder request = ListPageRequest.newBuilder()
                .setSource(Source.newBuilder().setMailboxId(id))
                .setDirection(Inboxes.inboundOrOutbound(direction))
                .setOffset(paging.skipped())
                .setWithTotal(true);
        return inboxes.page(request, paging.size())
                .map(page -> new MessagePage(
                        page.as(MessageJson::of), new Pagination(page.total(), paging.size(), paging.skipped())));
    }

    @GET
    @Path("/{messageId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<MessageJson> get(@RestPath String id, @RestPath String messageId, RoutingContext exchange) {
        return mailboxes
                .get(Mailboxes.withId(id))
                .chain(inbox -> emails.open(inbox, messageId, exchange))
                .map(MessageJson::of);
    }

    @PATCH
    @Path("/{messageId}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<MessageJson> update(@RestPath String id, @RestPath String messageId, MessagePatch patch) {
        LabelChange.Builder change =
                Marks.set(Marks.change(patch.isRead(), patch.isStarred()), ThreadFolders.ARCHIVE, patch.isArchived());
        return find(id, messageId).chain(email -> emails.label(email, change)).map(MessageJson::withoutBodies);
    }

    @DELETE
    @Path("/{messageId}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<Deleted> delete(@RestPath String id, @RestPath String messageId) {
        return mailboxes
                .get(Mailboxes.withId(id))
                .chain(inbox -> emails.delete(inbox, messageId))
                .replaceWith(Deleted.DONE);
    }

    @GET
    @Path("/{messageId}/attachments")
    public Uni<Attachments> attachments(@RestPath String id, @RestPath String messageId) {
        return find(id, messageId).map(email -> new Attachments(MessageJson.attachmentsOf(email)));
    }

    @GET
    @Path("/{messageId}/attachments/{attachmentId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Void> download(
            @RestPath String id,
            @RestPath String messageId,
            @RestPath String attachmentId,
            HttpServerResponse response) {
        return find(id, messageId).chain(email -> {
            int index = MessageJson.attachmentsOf(email).stream()
                    .map(MessageJson.AttachmentJson::id)
                    .toList()
                    .indexOf(attachmentId.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw Ids.unknown("attachment");
            }
            return downloads.send(current.caller(), messageId, index, response);
        });
    }

    @GET
    @Path("/{messageId}/raw")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Void> raw(@RestPath String id, @RestPath String messageId, HttpServerResponse response) {
        return find(id, messageId)
                .chain(() -> downloads.send(current.caller(), messageId, AttachmentLinks.RAW_MAIL, response));
    }

    private Uni<Email> find(String inboxId, String messageId) {
        return mailboxes.get(Mailboxes.withId(inboxId)).chain(inbox -> emails.find(inbox, messageId));
    }
}
