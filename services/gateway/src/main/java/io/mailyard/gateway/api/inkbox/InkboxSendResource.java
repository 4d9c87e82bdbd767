package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.proto.mailbox.SendResponse;
import io.mailyard.wire.InkboxMessage;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.function.Function;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

@Path("/mailboxes/{address}")
@Admits(Permission.SEND_MAIL)
@RefusesNearMisses
public class InkboxSendResource {
    private final Mailboxes mailboxes;
    private final Inboxes inboxes;
    private final Emails emails;
    private final Sends sends;

    InkboxSendResource(Mailboxes mailboxes, Inboxes inboxes, Emails emails, Sends sends) {
        this.mailboxes = mailboxes;
        this.inboxes = inboxes;
        this.emails = emails;
        this.sends = sends;
    }

    @POST
    @Path("/messages")
    @CarriesAttachments
    @ResponseStatus(201)
    public Uni<InkboxMessage> send(@RestPath String address, InkboxMail.NewMessage mail, HttpServerRequest request) {
        Draft draft = mail.toDraft(Params.required("recipients", mail.recipients()), mail.attachments());
        Params.required("subject", mail.subject());
        // Or a reply would go to the author as well, whom the caller did not name.
        if (draft.getToCount() == 0) {
            throw Refusal.invalid("recipients.to needs at least one address.");
        }
        String answered = Params.text(mail.inReplyToMessageId());
        return send(
                address,
                request,
                mailbox -> answered.isEmpty()
                        ? Uni.createFrom().item(Sends.from(mailbox.getAddress(), draft))
                        : inboxes.findMessage(mailbox.getId(), answered).map(id -> Sends.reply(id, false, draft)));
    }

    @POST
    @Path("/messages/{id}/reply-all")
    @CarriesAttachments
    @ResponseStatus(201)
    public Uni<InkboxMessage> replyAll(
            @RestPath String address, @RestPath String id, InkboxMail.ReplyAll mail, HttpServerRequest request) {
        Draft draft = mail.toDraft(InkboxMail.Recipients.NONE, mail.attachments());
        return send(address, request, mailbox -> emails.find(mailbox, id).replaceWith(Sends.reply(id, true, draft)));
    }

    @POST
    @Path("/messages/{id}/forward")
    @CarriesAttachments
    @ResponseStatus(201)
    public Uni<InkboxMessage> forward(
            @RestPath String address, @RestPath String id, InkboxMail.Forward mail, HttpServerRequest request) {
        SendRequest.Builder forward = Sends.forward(
                id,
                mail.toDraft(Params.required("recipients", mail.recipients()), mail.additionalAttachments()),
                mail.options());
        return send(address, request, mailbox -> emails.find(mailbox, id).replaceWith(forward));
    }

    /** Once the mail is queued the answer is a success, even if its copy cannot be read yet. */
    private Uni<InkboxMessage> send(
            String address, HttpServerRequest request, Function<MailboxInfo, Uni<SendRequest.Builder>> write) {
        return mailboxes
                .get(Params.mailbox(address))
                .chain(mailbox -> write.apply(mailbox)
                        .chain(mail -> sends.sendAtOnce(mail, request)
                                .chain(sent -> emails.find(mailbox, sent.getId())
                                        .map(InkboxMessage::of)
                                        .onFailure()
                                        .recoverWithItem(() -> queued(mailbox, mail.getDraft(), sent)))));
    }

    private static InkboxMessage queued(MailboxInfo mailbox, Draft draft, SendResponse sent) {
        return new InkboxMessage(
                sent.getId(),
                mailbox.getId(),
                sent.getThreadId(),
                sent.getMessageId(),
                mailbox.getAddress(),
                draft.getToList(),
                draft.getCcList(),
                draft.getSubject(),
                "",
                "outbound",
                "queued",
                true,
                false,
                draft.getAttachmentsCount() > 0,
                Wire.time(Instant.now()));
    }
}
