package io.mailyard.gateway.api.agentmail;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.CarriesAttachments;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v0/inboxes/{inboxId}/messages")
@Admits(Permission.SEND_MAIL)
public class AgentSendResource {
    private final AgentInboxes inboxes;
    private final AgentSends sending;

    AgentSendResource(AgentInboxes inboxes, AgentSends sending) {
        this.inboxes = inboxes;
        this.sending = sending;
    }

    @POST
    @Path("/send")
    @CarriesAttachments
    public Uni<AgentSends.Sent> send(@RestPath String inboxId, NewMessage message, HttpServerRequest request) {
        return inboxes.get(inboxId)
                .chain(inbox -> sending.send(message.toRequest().setFrom(inbox.getAddress()), request));
    }

    @POST
    @Path("/{messageId}/reply")
    @CarriesAttachments
    public Uni<AgentSends.Sent> reply(
            @RestPath String inboxId, @RestPath String messageId, NewMessage message, HttpServerRequest request) {
        return inboxes.message(inboxId, messageId).chain(id -> sending.send(message.answering(id), request));
    }

    @POST
    @Path("/{messageId}/reply-all")
    @CarriesAttachments
    public Uni<AgentSends.Sent> replyAll(
            @RestPath String inboxId, @RestPath String messageId, NewMessage message, HttpServerRequest request) {
        return inboxes.message(inboxId, messageId)
                .chain(id -> sending.send(message.toRequest().setReplyAll(id), request));
    }

    @POST
    @Path("/{messageId}/forward")
    @CarriesAttachments
    public Uni<AgentSends.Sent> forward(
            @RestPath String inboxId, @RestPath String messageId, NewMessage message, HttpServerRequest request) {
        return inboxes.message(inboxId, messageId)
                .chain(id -> sending.send(message.toRequest().setForward(id), request));
    }
}
