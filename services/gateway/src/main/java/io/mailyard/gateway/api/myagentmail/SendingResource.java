package io.mailyard.gateway.api.myagentmail;

import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.model.Refusal;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/inboxes/{id}")
@Admits(Permission.SEND_MAIL)
@RefusesNearMisses
public class SendingResource {
    private final Writing writing;

    SendingResource(Writing writing) {
        this.writing = writing;
    }

    @POST
    @Path("/send")
    @CarriesAttachments
    public Uni<Writing.Sent> send(@RestPath String id, MailJson mail, HttpServerRequest request) {
        Params.required("subject", mail.subject());
        return writing.send(writing.written(id, mail), request);
    }

    @POST
    @Path("/reply/{messageId}")
    @CarriesAttachments
    public Uni<Writing.Sent> reply(
            @RestPath String id, @RestPath String messageId, MailJson mail, HttpServerRequest request) {
        if (mail.plainBody() == null && mail.htmlBody() == null && mail.attachments() == null) {
            throw Refusal.invalid("A reply needs plainBody, htmlBody or attachments.");
        }
        return writing.send(writing.following(id, messageId, Sends.reply(messageId, false, mail.toDraft())), request);
    }

    @POST
    @Path("/forward/{messageId}")
    @CarriesAttachments
    public Uni<Writing.Sent> forward(
            @RestPath String id, @RestPath String messageId, MailJson mail, HttpServerRequest request) {
        return writing.send(writing.following(id, messageId, Sends.forward(messageId, mail.toDraft())), request);
    }
}
