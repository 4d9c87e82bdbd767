package io.mailyard.gateway.api.mailtobot;

import io.mailyard.async.Unis;
import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Ids;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.ListPageResponse;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.wire.AttachmentLinks;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.MailtoBotMessage;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/mailboxes/{name}/messages")
@Admits(Permission.READ_MAIL)
public class MessageResource {
    private static final Duration LINK_LIFETIME = Duration.ofHours(1);

    @CamelCase
    public record Sent(String messageId, List<String> deliveredTo) {}

    @CamelCase
    public record MessagePage(
            List<MailtoBotMessage> messages, @Nullable String nextCursor, long total) {}

    private final CurrentCaller current;
    private final Sends sends;
    private final Inboxes inboxes;
    private final Mailboxes mailboxes;
    private final Emails emails;
    private final AttachmentLinks links;
    private final ClientSettings clients;

    MessageResource(
            CurrentCaller current,
            Sends sends,
            Inboxes inboxes,
            Mailboxes mailboxes,
            Emails emails,
            AttachmentLinks links,
            ClientSettings clients) {
        this.current = current;
        this.sends = sends;
        this.inboxes = inboxes;
        this.mailboxes = mailboxes;
        this.emails = emails;
        this.links = links;
        this.clients = clients;
    }

    @POST
    @CarriesAttachments
    @ResponseStatus(201)
    @Admits(Permission.SEND_MAIL)
    public Uni<Sent> send(@RestPath String name, OutgoingMessage message, HttpServerRequest request) {
        return sends.sendInWorkspace(Params.mailbox(name), message.toDraft(), request)
                .map(sent -> new Sent(sent.getEmailIds(0), sent.getRecipientsList()));
    }

    @GET
    public Uni<MessagePage> list(@RestPath String name, @BeanParam MessageQuery query, RoutingContext exchange) {
        ListPageRequest.Builder request = query.toRequest();
        Caller caller = current.caller();
        int size = query.size();
        return mailboxes
                .get(Params.mailbox(name))
                .chain(mailbox ->
                        inboxes.list(request.setSource(Source.newBuilder().setMailboxId(mailbox.getId()))))
                .chain(found -> page(found, size, caller, exchange));
    }

    @GET
    @Path("/{id}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<MailtoBotMessage> read(@RestPath String name, @RestPath String id, RoutingContext exchange) {
        return confinedTo(name)
                .chain(caller -> emails.read(caller, id, exchange).map(email -> {
                    if (email.getSummary().getMailboxId().isEmpty()) {
                        throw Ids.unknown("email");
                    }
                    return shape(email, caller, exchange);
                }));
    }

    @DELETE
    @Path("/{id}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<Void> delete(@RestPath String name, @RestPath String id) {
        return confinedTo(name)
                .chain(caller -> emails.readAsStored(caller, id)
                        .chain(email ->
                                email.getSummary().getMailboxId().isEmpty() ? Unis.done() : emails.delete(caller, id))
                        .onFailure(Emails::isGone)
                        .recoverWithNull());
    }

    /** The caller as if they held only this mailbox's key, so that another mailbox's message is not found under it. */
    private Uni<Caller> confinedTo(String name) {
        Caller caller = current.caller();
        return mailboxes
                .get(Params.mailbox(name))
                .map(mailbox -> caller.toBuilder().setMailboxId(mailbox.getId()).build());
    }

    // A page ends early at a very large message, which keeps it within memory. The cursor leads on from there.
    private Uni<MessagePage> page(ListPageResponse found, int size, Caller caller, RoutingContext exchange) {
        List<Email> all = found.getWithContentList();
        int small = (int) all.stream()
                .takeWhile(email -> !email.getContent().getAbridged())
                .count();
        List<Email> page = all.subList(0, Math.min(Math.min(size, small + 1), all.size()));
        String next = page.size() < all.size()
                ? new Cursor(page.get(page.size() - 1).getSummary().getPosition()).digits()
                : null;
        return Unis.inTurn(
                        page,
                        email -> emails.whole(caller, email, exchange).map(whole -> shape(whole, caller, exchange)))
                .map(messages -> new MessagePage(messages, next, found.getTotal()));
    }

    private MailtoBotMessage shape(Email email, Caller caller, RoutingContext exchange) {
        String origin = Client.of(exchange.request(), clients).ownOrigin();
        Instant expiry = Instant.now().plus(LINK_LIFETIME);
        return MailtoBotMessage.of(
                email,
                index -> links.sign(
                        origin,
                        new AttachmentLinks.Grant(
                                caller.getAccountId(), email.getSummary().getId(), index),
                        expiry));
    }
}
