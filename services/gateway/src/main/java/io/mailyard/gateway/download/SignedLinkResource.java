package io.mailyard.gateway.download;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.LocateRawRequest;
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
    private final Stubs stubs;
    private final Downloads downloads;

    SignedLinkResource(AttachmentLinks links, Stubs stubs, Downloads downloads) {
        this.links = links;
        this.stubs = stubs;
        this.downloads = downloads;
    }

    @GET
    @Admits(Permission.PUBLIC)
    public Uni<Void> download(@RestPath String token, HttpServerResponse response) {
        AttachmentLinks.Grant grant = links.check(token, Instant.now());
        boolean whole = grant.index() == AttachmentLinks.RAW_MAIL;
        LocateRawRequest.Builder request = LocateRawRequest.newBuilder()
                .setCaller(Caller.newBuilder().setAccountId(grant.accountId()))
                .setId(grant.emailId());
        return stubs.emails()
                .locateRaw((whole ? request : request.setAttachmentIndex(grant.index())).build())
                .chain(located -> downloads.send(
                        whole ? Download.ofMail(located, grant.emailId()) : Download.ofAttachment(located), response));
    }
}
