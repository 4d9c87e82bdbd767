package io.mailyard.gateway.client;

import io.mailyard.settings.Networks;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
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
                settings.list("MAILYARD_PUBLIC_URL", "", Settings::toOrigin).stream()
                        .findFirst(),
                settings.list("MAILYARD_HTTP_CORS_ORIGINS", "none", Settings::toOriginOrStar));
    }

    public boolean sharesWith(String origin) {
        return corsOrigins.contains("*") || corsOrigins.contains(origin);
    }
}
