package io.mailyard.gateway.api.v1.send;

import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.gateway.input.Params;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/inbox/{address}/send")
@Admits(Permission.SEND_MAIL)
public class SendResource {
    private final Sends sends;

    SendResource(Sends sends) {
        this.sends = sends;
    }

    @POST
    @CarriesAttachments
    @ResponseStatus(202)
    public Uni<Sends.Sent> send(@RestPath String address, DraftJson draft, HttpServerRequest request) {
        Params.required("subject", draft.subject());
        return sends.send(draft.from(address), request);
    }
}
