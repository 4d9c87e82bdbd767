package io.mailyard.gateway.api.v1.account;

import com.google.protobuf.Timestamp;
import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.core.admission.Credentials;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import java.time.Instant;

/** The cookies that logging in sets. Lax, since the way back from a provider is a navigation from another site. */
enum LoginCookie {
    SESSION(Credentials.COOKIE, "/"),
    OAUTH_ATTEMPT("mailyard_oauth", OauthResource.PATH);

    private final String key;
    private final String path;

    LoginCookie(String key, String path) {
        this.key = key;
        this.path = path;
    }

    Cookie holding(String value, Timestamp expiry, Client client) {
        return cookie(value, expiry.getSeconds() - Instant.now().getEpochSecond(), client);
    }

    Cookie cleared(Client client) {
        return cookie("", 0, client);
    }

    /** Empty when the request has none. */
    String in(HttpServerRequest request) {
        Cookie cookie = request.getCookie(key);
        return cookie == null ? "" : cookie.getValue();
    }

    private Cookie cookie(String value, long seconds, Client client) {
        return Cookie.cookie(key, value)
                .setPath(path)
                .setMaxAge(seconds)
                .setHttpOnly(true)
                .setSameSite(CookieSameSite.LAX)
                .setSecure(client.usesHttps());
    }
}
