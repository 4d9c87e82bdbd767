package io.mailyard.gateway.v1.draft;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Permission;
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
    private final DraftPages pages;

    OwnedDraftsResource(DraftPages pages) {
        this.pages = pages;
    }

    @GET
    public Uni<DraftPages.DraftPage> list(
            @RestQuery @Nullable String before, @RestQuery @Nullable String limit, @RestQuery List<String> label) {
        return pages.of(Source.getDefaultInstance(), before, limit, label);
    }
}
