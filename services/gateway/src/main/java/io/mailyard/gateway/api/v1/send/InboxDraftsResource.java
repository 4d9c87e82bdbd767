package io.mailyard.gateway.api.v1.send;

import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.gateway.input.Params;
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

    InboxDraftsResource(Drafts drafts) {
        this.drafts = drafts;
    }

    @POST
    @CarriesAttachments
    @ResponseStatus(201)
    @Admits(Permission.CHANGE_MAIL)
    public Uni<SavedDraftJson> create(@RestPath String address, DraftJson draft) {
        return drafts.create(draft.from(address), "").map(SavedDraftJson::whole);
    }

    @GET
    public Uni<DraftPage> list(
            @RestPath String address,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String limit,
            @RestQuery List<String> label) {
        return drafts.list(Params.inbox(address), before, limit, label).map(DraftPage::of);
    }
}
