package io.mailyard.gateway.admission;

import io.mailyard.address.Typed;
import io.vertx.core.http.HttpServerRequest;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the token in a request, wherever one of the APIs puts it. */
final class Credentials {
    private static final String BEARER = "Bearer ";

    private Credentials() {}

    static Optional<String> tokenOf(HttpServerRequest request) {
        return Stream.of(
                        request.getHeader("x-api-token"),
                        request.getHeader("X-API-Key"),
                        bearer(request.getHeader("Authorization")))
                .filter(Objects::nonNull)
                .map(Typed::strip)
                .filter(token -> !token.isEmpty())
                .findFirst();
    }

    private static @Nullable String bearer(@Nullable String authorization) {
        return authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
                ? authorization.substring(BEARER.length())
                : null;
    }
}
