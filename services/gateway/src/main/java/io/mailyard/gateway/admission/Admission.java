package io.mailyard.gateway.admission;

import io.mailyard.platform.Refusal;
import io.mailyard.proto.common.Reason;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ResourceInfo;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Lets a request in or turns it away, before its body is read. */
public class Admission {
    private final Authenticator authenticator;
    private final Call call;

    Admission(Authenticator authenticator, Call call) {
        this.authenticator = authenticator;
        this.call = call;
    }

    @ServerRequestFilter(priority = Priorities.AUTHENTICATION)
    public Uni<Void> admit(ResourceInfo route, HttpServerRequest request) {
        if (route.getResourceMethod().isAnnotationPresent(Public.class)) {
            return Uni.createFrom().voidItem();
        }
        String token = Credentials.tokenOf(request)
                .orElseThrow(() -> new Refusal(
                        Reason.REASON_INVALID_TOKEN,
                        "Send a token in x-api-token, X-API-Key or Authorization: Bearer."));
        return authenticator.authenticate(token).invoke(call::admit).replaceWithVoid();
    }
}
