package io.mailyard.gateway.input;

import io.mailyard.gateway.error.ErrorAnswers;
import io.mailyard.model.Refusal;
import io.quarkus.arc.All;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.util.List;

/** What happens to every request before it is routed. */
@Singleton
final class NormalizingFilter {
    private static final int BEFORE_ALL_OTHER_FILTERS = 1_000;

    private final ErrorAnswers errors;
    private final List<RouteAlias> aliases;

    NormalizingFilter(ErrorAnswers errors, @All List<RouteAlias> aliases) {
        this.aliases = aliases;
        this.errors = errors;
    }

    void register(@Observes Filters filters) {
        filters.register(this::enter, BEFORE_ALL_OTHER_FILTERS);
    }

    private void enter(RoutingContext exchange) {
        String uri = exchange.request().uri();
        if (Uris.hasBadEscape(uri)) {
            errors.send(Refusal.invalid("The URL has %00, or a % that starts no escape. Write % as %25."), exchange);
            return;
        }
        String canonical = Uris.canonical(uri);
        for (RouteAlias alias : aliases) {
            canonical = alias.resolve(canonical, exchange);
        }
        if (!canonical.equals(uri)) {
            exchange.reroute(canonical);
            return;
        }
        exchange.response()
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        // Every body is JSON, whatever it is labelled, and every route has one kind of answer, whatever is asked for.
        MultiMap headers = exchange.request().headers();
        headers.set(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON);
        headers.remove(HttpHeaders.ACCEPT);
        exchange.next();
    }
}
