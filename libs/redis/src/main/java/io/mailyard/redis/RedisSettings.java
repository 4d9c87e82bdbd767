package io.mailyard.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.CaFile;
import io.mailyard.settings.Settings;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.redis.client.RedisOptions;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLEncoder;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;

/** How to reach Redis. */
@Singleton
public final class RedisSettings {
    static final String URL = "MAILYARD_REDIS_URL";
    private static final String PASSWORD = "MAILYARD_REDIS_PASSWORD";

    private final String url;
    private final Optional<CaFile> authorities;

    public RedisSettings(Settings settings) {
        url = withLogin(parse(settings.required(URL)), settings.optional(PASSWORD));
        authorities = CaFile.named("MAILYARD_REDIS_CA", settings);
        if (authorities.isPresent() && !hasTls()) {
            throw new BadSetting("MAILYARD_REDIS_CA", "it needs " + URL + " to begin with rediss://.");
        }
    }

    RedisOptions options() {
        RedisOptions options = new RedisOptions()
                .setConnectionString(url)
                // The default pool, 6 connections and 24 waiting, fails requests from 32 clients on.
                .setMaxPoolSize(16)
                .setMaxPoolWaiting(20_000);
        // Left alone, the client would take a certificate made out to any name.
        options.getNetClientOptions().setSsl(hasTls()).setHostnameVerificationAlgorithm("HTTPS");
        authorities.ifPresent(
                file -> options.getNetClientOptions().setTrustOptions(new PemTrustOptions().addCertPath(file.path())));
        return options;
    }

    private boolean hasTls() {
        return url.startsWith("rediss://");
    }

    // No message repeats the URL, which may hold the password.
    private static URI parse(String text) {
        try {
            URI url = new URI(text);
            if (text.matches("rediss?://.+")
                    && url.getHost() != null
                    && url.getRawFragment() == null
                    && url.getRawPath().matches("(/\\d{0,5})?")) {
                return url;
            }
        } catch (URISyntaxException notAUrl) {
            throw badUrl();
        }
        throw badUrl();
    }

    private static BadSetting badUrl() {
        return new BadSetting(
                URL,
                "give redis://host:port, or rediss:// for TLS. Put the password in " + PASSWORD
                        + ", where it may hold any character.");
    }

    private static String withLogin(URI url, Optional<String> password) {
        String[] given = Objects.requireNonNullElse(url.getRawUserInfo(), "").split(":", 2);
        if (password.isEmpty() && given.length < 2) {
            return url.toString();
        }
        // The client decodes the login as a form, where a plus would be a space.
        String login = given[0].replace("+", "%2B") + ":"
                + password.map(text -> URLEncoder.encode(text, UTF_8)).orElseGet(() -> given[1].replace("+", "%2B"));
        return url.toString().replaceFirst("://([^/?@]*@)?", Matcher.quoteReplacement("://" + login + "@"));
    }
}
