package io.mailyard.gateway.input;

import io.mailyard.gateway.error.ErrorAnswers;
import io.mailyard.platform.Refusal;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.util.Map;
import java.util.regex.Pattern;

/** What happens to every request before it is routed. */
@Singleton
final class FrontDoor {
    private static final int BEFORE_ALL_OTHER_FILTERS = 1_000;
    private static final Pattern BAD_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})|%00");
    /** Path prefixes that are served as others are. */
    private static final Map<String, String> ALIASES = Map.of("/v1/emails/", "/v1/email/");

    private final ErrorAnswers errors;

    FrontDoor(ErrorAnswers errors) {
        this.errors = errors;
    }

    void register(@Observes Filters filters) {
        filters.register(this::enter, BEFORE_ALL_OTHER_FILTERS);
    }

    private void enter(RoutingContext exchange) {
        exchange.response()
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        if (BAD_ESCAPE.matcher(exchange.request().uri()).find()) {
            errors.send(Refusal.invalid("The URL has %00, or a % that starts no escape. Write % as %25."), exchange);
            return;
        }
        // Every body is JSON, whatever it is labelled, and every route has one kind of answer, whatever is asked for.
        MultiMap headers = exchange.request().headers();
        headers.set(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON);
        headers.remove(HttpHeaders.ACCEPT);
        String uri = exchange.request().uri();
        ALIASES.entrySet().stream()
                .filter(alias -> uri.startsWith(alias.getKey()))
                .findFirst()
                .ifPresentOrElse(
                        alias -> exchange.reroute(
                                alias.getValue() + uri.substring(alias.getKey().length())),
                        exchange::next);
    }
}
