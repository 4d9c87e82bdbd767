package io.mailyard.gateway.error;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.stream.Stream;

/** How one of the APIs words its errors. A path that none claims gets the style of {@code /v1}. */
public interface ErrorStyle {
    /** The body is written as JSON, unless it is plain text. */
    record Answer(int status, Record body) {}

    record PlainText(String text) {}

    boolean claims(HttpServerRequest request);

    Answer word(ApiError error, RoutingContext exchange);

    /** Whether the request's path is the prefix or lies below it. */
    static boolean isUnder(HttpServerRequest request, String... prefixes) {
        String path = request.path() + "/";
        return Stream.of(prefixes).anyMatch(prefix -> path.startsWith(prefix + "/"));
    }
}
