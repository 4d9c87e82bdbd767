package io.mailyard.gateway.client;

import io.mailyard.gateway.testport.TestPort;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

/** Lets pages on the configured origins call the API with a token. Never with the cookie: no credentials are allowed. */
@Singleton
record CorsFilter(ClientSettings settings, TestPort testPort) {
    private static final int BEFORE_NORMALIZING = 1_100;

    void register(@Observes Filters filters) {
        if (!settings.corsOrigins().isEmpty() || !testPort.settings().origins().isEmpty()) {
            filters.register(this::handle, BEFORE_NORMALIZING);
        }
    }

    private void handle(RoutingContext exchange) {
        HttpServerRequest request = exchange.request();
        HttpServerResponse response = exchange.response().putHeader(HttpHeaders.VARY, "Origin");
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        List<String> allowed = testPort.serves(request) ? testPort.settings().origins() : settings.corsOrigins();
        if (origin == null || !(allowed.contains("*") || allowed.contains(origin))) {
            exchange.next();
            return;
        }
        response.putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, allowed.contains("*") ? "*" : origin)
                .putHeader(
                        HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS,
                        "X-Ops-Limit, X-Ops-Remaining, X-Total-Count, X-Ignored-Fields, Retry-After, Content-Disposition");
        if (!request.method().equals(HttpMethod.OPTIONS)) {
            exchange.next();
            return;
        }
        response.putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, "GET, POST, PUT, PATCH, DELETE")
                .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS, "Authorization, *")
                .putHeader(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "3600")
                .setStatusCode(204)
                .end();
    }
}
