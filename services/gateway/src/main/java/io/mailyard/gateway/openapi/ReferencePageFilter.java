package io.mailyard.gateway.openapi;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** The headers of {@code /openapi.json} and of the page that shows it. Both are static files. */
@Singleton
final class ReferencePageFilter {
    private static final int AFTER_NORMALIZING = 910;
    // Swagger UI's style sheet has its icons as data: URLs.
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:"
            + "; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    void register(@Observes Filters filters) {
        filters.register(this::handle, AFTER_NORMALIZING);
    }

    private void handle(RoutingContext exchange) {
        String path = exchange.normalizedPath();
        if (path.equals("/reference")) {
            exchange.reroute("/reference/");
            return;
        }
        if (path.startsWith("/reference/") || path.equals("/openapi.json")) {
            // At the end, since the handler of static files sets its own lifetime, which would outlast an upgrade.
            exchange.addHeadersEndHandler(end -> exchange.response()
                    .putHeader("Content-Security-Policy", POLICY)
                    .putHeader(HttpHeaders.CACHE_CONTROL, "no-cache"));
        }
        exchange.next();
    }
}
