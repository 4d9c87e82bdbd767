package io.mailyard.gateway.api.inkbox;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.download.SignedLinks;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.gateway.input.TimeRange;
import io.mailyard.model.Marks;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.Direction;
import io.mailyard.proto.mailbox.Filter;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.wire.InkboxMessage;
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
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/mailboxes/{address}")
@Admits(Permission.READ_MAIL)
@RefusesNearMisses
public class InkboxMessageResource {
    /** Only a search has {@code complete}, which is false while mail that may match has yet to be indexed. */
    public record MessagePage(
            List<InkboxMessage> items,
            @Nullable String nextCursor,
            boolean hasMore,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Boolean complete) {}

    public record MessagePatch(
            @Nullable Boolean isRead, @Nullable Boolean isStarred) {}

    public record AttachmentUrl(String url, String filename, long expiresIn) {}

    private final Mailboxes mailboxes;
    private final Inboxes inboxes;
    private final Emails emails;
    private final SignedLinks links;

    InkboxMessageResource(Mailboxes mailboxes, Inboxes inboxes, Emails emails, SignedLinks links) {
        this.mailboxes = mailboxes;
        this.inboxes = inboxes;
        this.emails = emails;
        this.links = links;
    }

    @GET
    @Path("/messages")
    public Uni<MessagePage> list(
            @RestPath String address,
            @BeanParam InkboxPaging paging,
            @RestQuery @Nullable String direction,
            @RestQuery("start_datetime") @Nullable String start,
            @RestQuery("end_datetime") @Nullable String end,
            @RestQuery @Nullable String tz) {
        TimeRange range = TimeRange.of("start_datetime", start, "end_datetime", end, TimeRange.zone("tz", tz));
        return page(
                address,
                paging,
                ListPageRequest.newBuilder()
                        .setDirection(Inboxes.inboundOrOutbound(direction))
                        .setAfter(range.after())
                        .setBefore(Math.min(range.before(), paging.before())));
    }

    @GET
    @Path("/search")
    public Uni<MessagePage> search(
            @RestPath String address, @RestQuery @Nullable String q, @BeanParam InkboxPaging paging) {
        return page(
                address,
                paging,
                ListPageRequest.newBuilder()
                        .setDirection(Direction.DIRECTION_BOTH)
                        .setFilter(Filter.newBuilder().setQuery(Params.query(q)))
                        .setBefore(paging.before()));
    }

    @GET
    @Path("/messages/{id}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<InkboxDetail> get(@RestPath String address, @RestPath String id, RoutingContext exchange) {
        return mailbox(address)
                .chain(mailbox -> emails.open(mailbox, id, exchange).map(email -> InkboxDetail.of(mailbox, email)));
    }

    @GET
    @Path("/messages/{id}/attachments/{filename}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<RestResponse<AttachmentUrl>> attachment(
            @RestPath String address,
            @RestPath String id,
            @RestPath String filename,
            @RestQuery @Nullable String redirect,
            HttpServerRequest request) {
        boolean redirects = redirect == null || Params.flag("redirect", redirect);
        return find(address, id).map(email -> {
            int index = InkboxDetail.filenamesOf(email).indexOf(filename);
            if (index < 0) {
                throw Refusal.notFound("The message has no attachment with this name.");
            }
            String url = links.toFileOf(email, index, request).url();
            return redirects
                    ? RestResponse.ResponseBuilder.<AttachmentUrl>create(302)
                            .header("Location", url)
                            .build()
                    : RestResponse.ok(new AttachmentUrl(url, filename, SignedLinks.LIFETIME.toSeconds()));
        });
    }

    @PATCH
    @Path("/messages/{id}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<InkboxMessage> update(@RestPath String address, @RestPath String id, MessagePatch patch) {
        return find(address, id)
                .chain(email -> emails.label(email, Marks.change(patch.isRead(), patch.isStarred())))
                .map(InkboxMessage::of);
    }

    @DELETE
    @Path("/messages/{id}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<Void> delete(@RestPath String address, @RestPath String id) {
        return mailbox(address).chain(mailbox -> emails.delete(mailbox, id));
    }

    private Uni<MailboxInfo> mailbox(String address) {
        return mailboxes.get(Params.mailbox(address));
    }

    private Uni<Email> find(String address, String id) {
        return mailbox(address).chain(mailbox -> emails.find(mailbox, id));
    }

    private Uni<MessagePage> page(String address, InkboxPaging paging, ListPageRequest.Builder request) {
        return mailbox(address)
                .chain(mailbox -> inboxes.page(request.setSource(Mailboxes.mailOf(mailbox)), paging.size()))
                .map(page -> new MessagePage(
                        page.as(InkboxMessage::of),
                        InkboxPaging.cursorAt(page.next()),
                        page.next() != null,
                        request.hasFilter() ? !page.incomplete() : null));
    }
}
