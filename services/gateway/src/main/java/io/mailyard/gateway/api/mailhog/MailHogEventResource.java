package io.mailyard.gateway.api.mailhog;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("/mailhog/api/v1/events")
@Admits(Permission.TEST_PORT)
public class MailHogEventResource {
    private final MailHogEvents events;

    MailHogEventResource(MailHogEvents events) {
        this.events = events;
    }

    @GET
    public Uni<Void> stream(HttpServerRequest request) {
        return events.streams().serveEvents(request, events);
    }
}
