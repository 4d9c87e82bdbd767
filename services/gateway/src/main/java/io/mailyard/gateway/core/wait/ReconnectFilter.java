package io.mailyard.gateway.core.wait;

import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import java.util.concurrent.ThreadLocalRandom;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** An EventSource gives up for good on any status but 200, so a reconnect that cannot be served now is told to retry. */
public class ReconnectFilter {
    /** Spread out, so that streams which were cut together do not come back together and trip the rate limit. */
    static String retryField() {
        return "retry: " + ThreadLocalRandom.current().nextInt(1_000, 3_000) + "\n";
    }

    @ServerResponseFilter
    public void postpone(ContainerResponseContext response, HttpServerRequest request) {
        boolean temporary = response.getStatus() == 429 || response.getStatus() == 503;
        if (temporary
                && request.getHeader("Last-Event-ID") != null
                && request.path().startsWith("/v1/sse/")) {
            String comment = ":" + response.getStatus() + " " + response.getEntity() + "\n";
            response.setStatus(200);
            response.setEntity(comment + retryField() + "\n", null, MediaType.SERVER_SENT_EVENTS_TYPE);
        }
    }
}
