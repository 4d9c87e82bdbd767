package io.mailyard.gateway.testport;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Applies {@link TestPortRules} before anything else sees a request. */
@Singleton
record TestPortFilter(TestPort port) {
    private static final int FIRST = 2_000;

    void register(@Observes Filters filters) {
        if (port.settings().port().isPresent()) {
            filters.register(this::enter, FIRST);
        }
    }

    private void enter(RoutingContext exchange) {
        HttpServerRequest request = exchange.request();
        if (port.serves(request) && port.settings().origins().isEmpty()) {
            // Over plain HTTP off loopback, a browser does not say which page is asking. It still obeys these.
            exchange.response()
                    .putHeader("Cross-Origin-Resource-Policy", "same-origin")
                    .putHeader("X-Frame-Options", "SAMEORIGIN");
        }
        Optional<TestPortRules.Denial> denial = port.serves(request)
                ? new TestPortRules(port.settings()).check(request.path(), request.headers())
                : Optional.empty();
        // A browser sends no password with its preflight, which CorsFilter answers.
        if (denial.isEmpty() || (denial.get().status() == 401 && isPreflight(request))) {
            exchange.next();
            return;
        }
        if (denial.get().status() == 401) {
            exchange.response().putHeader("WWW-Authenticate", "Basic realm=\"Mailyard\", charset=\"UTF-8\"");
        }
        request.resume();
        exchange.response()
                .setStatusCode(denial.get().status())
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; charset=utf-8")
                .end(denial.get().message());
    }

    private boolean isPreflight(HttpServerRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        return request.method().equals(HttpMethod.OPTIONS)
                && origin != null
                && port.settings().sharesWith(origin);
    }
}
