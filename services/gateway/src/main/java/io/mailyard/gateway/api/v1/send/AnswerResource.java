package io.mailyard.gateway.api.v1.send;

import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.CarriesAttachments;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

/** Replies and forwards, sent at once or saved as drafts. */
@Path("/v1/email/{id}")
@Admits(Permission.SEND_MAIL)
public class AnswerResource {

    private final Sends sends;
    private final Drafts drafts;

    AnswerResource(Sends sends, Drafts drafts) {
        this.sends = sends;
        this.drafts = drafts;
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
}
