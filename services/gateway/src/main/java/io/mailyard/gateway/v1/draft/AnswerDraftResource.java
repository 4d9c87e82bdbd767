package io.mailyard.gateway.v1.draft;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.gateway.v1.send.DraftJson;
import io.mailyard.proto.mailbox.SendRequest;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/email/{id}")
@Admits(Permission.READ_MAIL)
public class AnswerDraftResource {
    private final Drafts drafts;

    AnswerDraftResource(Drafts drafts) {
        this.drafts = drafts;
    }

    @POST
    @Path("/reply/draft")
    @CarriesAttachments
    @ResponseStatus(201)
    public Uni<SavedDraftJson> reply(@RestPath String id, DraftJson draft) {
        SendRequest.Builder reply = SendRequest.newBuilder().setDraft(draft.toDraft());
        return drafts.create(Boolean.TRUE.equals(draft.all()) ? reply.setReplyAll(id) : reply.setReply(id), "")
                .map(SavedDraftJson::whole);
    }

    @POST
    @Path("/forward/draft")
    @CarriesAttachments
    @ResponseStatus(201)
    public Uni<SavedDraftJson> forward(@RestPath String id, DraftJson draft) {
        return drafts.create(SendRequest.newBuilder().setForward(id).setDraft(draft.toDraft()), "")
                .map(SavedDraftJson::whole);
    }
}
