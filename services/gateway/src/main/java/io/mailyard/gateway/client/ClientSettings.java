package io.mailyard.gateway.client;

import io.mailyard.settings.Networks;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Who may stand between a client and the gateway, and which pages may call it.
 *
 * @param publicUrl where users reach the gateway; empty to go by each request
 * @param corsOrigins in lower case; {@code *} stands for all
 */
@Singleton
public record ClientSettings(Networks trustedProxies, Optional<String> publicUrl, List<String> corsOrigins) {
    @Inject
    public ClientSettings(Settings settings) {
        this(
                new Networks(settings.list("MAILYARD_HTTP_TRUSTED_PROXIES", "none", Networks.Network::parse)),
                settings.list("MAILYARD_PUBLIC_URL", "", ClientSettings::origin).stream()
                        .findFirst(),
                settings.list("MAILYARD_HTTP_CORS_ORIGINS", "none", text -> text.equals("*") ? text : origin(text)));
    }

    public boolean sharesWith(String origin) {
        return corsOrigins.contains("*") || corsOrigins.contains(origin);
    }

    // As a browser writes it in the Origin header.
    private static String origin(String text) {
        URI url = Settings.toHttpUrl(text.toLowerCase(Locale.ROOT));
        if (!url.getRawPath().matches("/?")) {
            throw new IllegalArgumentException(
                    "Give a scheme and a host with no path, such as https://mail.example.com.");
        }
        boolean usualPort =
                url.getPort() == -1 || url.getPort() == (url.getScheme().equals("https") ? 443 : 80);
        return url.getScheme() + "://" + url.getHost() + (usualPort ? "" : ":" + url.getPort());
    }
}
