package io.mailyard.gateway.core.admission;

import io.mailyard.address.TypedText;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpServerRequest;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request's token, from wherever one of the APIs puts it. */
public final class Credentials {
    public static final String COOKIE = "mailyard_session";

    private static final String BEARER = "Bearer ";

    private Credentials() {}

    public static Optional<String> inHeader(HttpServerRequest request) {
        return firstOf(
                request.getHeader("x-api-token"),
                request.getHeader("X-API-Key"),
                bearer(request.getHeader("Authorization")));
    }

    static Optional<String> inQuery(HttpServerRequest request) {
        return firstOf(request.getParam("token"));
    }

    public static Optional<String> inCookie(HttpServerRequest request) {
        Cookie cookie = request.getCookie(COOKIE);
        return firstOf(cookie == null ? null : cookie.getValue());
    }

    static Refusal missing() {
        return new Refusal(
                Reason.REASON_INVALID_TOKEN, "Send a token in x-api-token, X-API-Key or Authorization: Bearer.");
    }

    private static Optional<String> firstOf(@Nullable String... candidates) {
        return Stream.of(candidates)
                .filter(Objects::nonNull)
                .map(TypedText::strip)
                .filter(token -> !token.isEmpty())
                .findFirst();
    }

    private static @Nullable String bearer(@Nullable String authorization) {
        return authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
                ? authorization.substring(BEARER.length())
                : null;
    }
}
