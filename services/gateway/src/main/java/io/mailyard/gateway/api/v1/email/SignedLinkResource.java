package io.mailyard.gateway.api.v1.email;

import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.download.Download;
import io.mailyard.gateway.core.download.Downloads;
import io.mailyard.proto.common.Caller;
import io.mailyard.wire.AttachmentLinks;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import org.jboss.resteasy.reactive.RestPath;

/** Serves the links that {@link AttachmentLinks} signs. */
@Path(AttachmentLinks.PATH + "/{token}")
public class SignedLinkResource {
    private final AttachmentLinks links;
    private final Downloads downloads;
    private final Drafts drafts;

    SignedLinkResource(AttachmentLinks links, Downloads downloads, Drafts drafts) {
        this.drafts = drafts;
        this.links = links;
        this.downloads = downloads;
    }

    @GET
    @Admits(Permission.PUBLIC)
    public Uni<Void> download(@RestPath String token, HttpServerResponse response) {
        AttachmentLinks.Grant grant = links.check(token, Instant.now());
        Caller owner = Caller.newBuilder().setAccountId(grant.accountId()).build();
        return grant.draftFile()
                .map(file -> drafts.attachment(owner, Drafts.withId(file.draftId()), file.attachmentId())
                        .chain(found -> downloads.send(Download.of(found), response)))
                .orElseGet(() -> downloads.send(owner, grant.emailId(), grant.index(), response));
    }
}
