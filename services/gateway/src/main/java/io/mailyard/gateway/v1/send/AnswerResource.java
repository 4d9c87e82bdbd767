package io.mailyard.gateway.v1.send;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.platform.Refusal;
import io.mailyard.proto.mailbox.SendRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/email/{id}")
@Admits(Permission.READ_MAIL)
public class AnswerResource {
    private final Sends sends;

    AnswerResource(Sends sends) {
        this.sends = sends;
    }

    @POST
    @Path("/reply")
    @CarriesAttachments
    @ResponseStatus(202)
    public Uni<Sends.Sent> reply(@RestPath String id, DraftJson draft, HttpServerRequest request) {
        // Or a misspelt field would send an empty mail.
        if (draft.text() == null && draft.html() == null && draft.attachments() == null) {
            throw Refusal.invalid("A reply needs text, html or attachments.");
        }
        SendRequest.Builder reply = SendRequest.newBuilder();
        return sends.send(
                Boolean.TRUE.equals(draft.all()) ? reply.setReplyAll(id) : reply.setReply(id), draft, request);
    }

    @POST
    @Path("/forward")
    @CarriesAttachments
    @ResponseStatus(202)
    public Uni<Sends.Sent> forward(@RestPath String id, DraftJson draft, HttpServerRequest request) {
        return sends.send(SendRequest.newBuilder().setForward(id), draft, request);
    }
}
