package io.mailyard.gateway.api.v1.send;

import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.proto.mailbox.Source;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/me/drafts")
@Admits(Permission.READ_MAIL)
public class OwnedDraftsResource {
    private final Drafts drafts;

    OwnedDraftsResource(Drafts drafts) {
        this.drafts = drafts;
    }

    @GET
    public Uni<DraftPage> list(
            @RestQuery @Nullable String before, @RestQuery @Nullable String limit, @RestQuery List<String> label) {
        return drafts.list(Source.getDefaultInstance(), before, limit, label).map(DraftPage::of);
    }
}
