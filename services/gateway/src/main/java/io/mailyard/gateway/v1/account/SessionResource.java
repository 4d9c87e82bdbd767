package io.mailyard.gateway.v1.account;

import io.mailyard.gateway.Stubs;
import io.mailyard.gateway.admission.Public;
import io.mailyard.gateway.output.Wire;
import io.mailyard.proto.auth.CreateAnonymousTokenRequest;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;

@Path("/v1/sessions")
public class SessionResource {
    public record Session(String token, String expiresAt, String kind) {}

    private final Stubs stubs;

    SessionResource(Stubs stubs) {
        this.stubs = stubs;
    }

    @POST
    @Path("/anon")
    @Public
    @ResponseStatus(201)
    public Uni<Session> createAnonymous() {
        return stubs.tokens()
                .createAnonymousToken(CreateAnonymousTokenRequest.getDefaultInstance())
                .map(made -> new Session(made.getToken(), Wire.time(made.getExpiresAt()), "anon"));
    }
}
