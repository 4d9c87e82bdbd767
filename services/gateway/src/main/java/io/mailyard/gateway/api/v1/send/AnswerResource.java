package io.mailyard.gateway.api.v1.send;

import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.model.ReplyRecipients;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.wire.Addresses;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Set;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

/** Replies and forwards, sent at once or saved as drafts. */
@Path("/v1/email/{id}")
@Admits(Permission.SEND_MAIL)
public class AnswerResource {

    /** Whom a reply goes to, and whom a reply to all adds. */
    public record ReplyTo(List<String> to, List<String> cc) {}

    private final Sends sends;
    private final Drafts drafts;
    private final Emails emails;
    private final Mailboxes mailboxes;

    AnswerResource(Sends sends, Drafts drafts, Emails emails, Mailboxes mailboxes) {
        this.emails = emails;
        this.mailboxes = mailboxes;
        this.sends = sends;
        this.drafts = drafts;
    }

    @GET
    @Path("/reply")
    @Admits(Permission.READ_MAIL)
    public Uni<ReplyTo> replyRecipients(@RestPath String id, RoutingContext exchange) {
        return emails.read(id, exchange)
                .chain(email -> ownAddresses(email.getSummary()).map(own -> {
                    List<String> to = Addresses.bare(ReplyRecipients.to(email, own));
                    return new ReplyTo(to, Addresses.bare(ReplyRecipients.cc(email, own, to)));
                }));
    }

    @POST
    @Path("/reply")
    @CarriesAttachments
    @ResponseStatus(202)
    public Uni<Sends.Sent> reply(@RestPath String id, DraftJson draft, HttpServerRequest request) {
        DraftFields.checkReply(draft.text(), draft.html(), draft.attachments());
        return sends.send(draft.answering(id), request);
    }

    @POST
    @Path("/forward")
    @CarriesAttachments
    @ResponseStatus(202)
    public Uni<Sends.Sent> forward(@RestPath String id, DraftJson draft, HttpServerRequest request) {
        return sends.send(draft.forwarding(id), request);
    }

    @POST
    @Path("/reply/draft")
    @Admits(Permission.CHANGE_MAIL)
    @CarriesAttachments
    @ResponseStatus(201)
    public Uni<SavedDraftJson> draftReply(@RestPath String id, DraftJson draft) {
        return drafts.create(draft.answering(id), "").map(SavedDraftJson::whole);
    }

    @POST
    @Path("/forward/draft")
    @Admits(Permission.CHANGE_MAIL)
    @CarriesAttachments
    @ResponseStatus(201)
    public Uni<SavedDraftJson> draftForward(@RestPath String id, DraftJson draft) {
        return drafts.create(draft.forwarding(id), "").map(SavedDraftJson::whole);
    }

    private Uni<Set<String>> ownAddresses(EmailSummary email) {
        return email.getMailboxId().isEmpty()
                ? Uni.createFrom().item(Set.of(email.getAddress()))
                : mailboxes.get(Mailboxes.withId(email.getMailboxId())).map(Mailboxes::addressesOf);
    }
}
