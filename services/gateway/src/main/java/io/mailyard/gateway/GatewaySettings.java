package io.mailyard.gateway;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;

/**
 * The gateway's settings.
 *
 * @param hold how long a wait is held open
 * @param maxTtl the cap on the {@code ttl} of a new inbox
 */
@Singleton
public record GatewaySettings(
        Duration hold, Duration heartbeat, Duration maxTtl, long maxBodyBytes, Optional<String> turnstileSiteKey) {
    @Inject
    public GatewaySettings(Settings settings) {
        this(
                settings.duration("MAILYARD_WAIT", "25s"),
                settings.duration("MAILYARD_STREAM_HEARTBEAT", "30s"),
                settings.duration("MAILYARD_INBOX_MAX_TTL", "365d"),
                settings.bytes("MAILYARD_HTTP_MAX_BODY", "1MiB"),
                settings.optional("MAILYARD_TURNSTILE_SITE_KEY"));
        settings.port("MAILYARD_HTTP_PORT", "8080");
    }
}
