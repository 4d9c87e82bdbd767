package io.mailyard.gateway.v1.draft;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.v1.send.DraftJson;
import io.mailyard.proto.mailbox.SendRequest;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/inbox/{address}/drafts")
@Admits(Permission.READ_MAIL)
public class InboxDraftsResource {
    private final Drafts drafts;
    private final DraftPages pages;

    InboxDraftsResource(Drafts drafts, DraftPages pages) {
        this.drafts = drafts;
        this.pages = pages;
    }

    @POST
    @CarriesAttachments
    @ResponseStatus(201)
    public Uni<SavedDraftJson> create(@RestPath String address, DraftJson draft) {
        return drafts.create(
                        SendRequest.newBuilder()
                                .setFrom(Params.withPlusRestored(address))
                                .setDraft(draft.toDraft()),
                        "")
                .map(SavedDraftJson::whole);
    }

    @GET
    public Uni<DraftPages.DraftPage> list(
            @RestPath String address,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String limit,
            @RestQuery List<String> label) {
        return pages.of(Params.inbox(address), before, limit, label);
    }
}
