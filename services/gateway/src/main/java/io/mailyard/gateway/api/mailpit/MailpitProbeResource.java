package io.mailyard.gateway.api.mailpit;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.caught.CaughtMails;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;

@Path("/mailpit")
@Admits(Permission.TEST_PORT)
public class MailpitProbeResource {
    private final CaughtMails mails;

    MailpitProbeResource(CaughtMails mails) {
        this.mails = mails;
    }

    @GET
    @Path("/livez")
    @NonBlocking
    public Response live() {
        return Response.ok().build();
    }

    @GET
    @Path("/readyz")
    public Uni<Response> ready() {
        return mails.newest(List.of()).map(answered -> Response.ok().build());
    }
}
