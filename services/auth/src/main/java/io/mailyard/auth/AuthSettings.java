package io.mailyard.auth;

import io.mailyard.platform.Secrets;
import io.mailyard.platform.settings.Settings;
import io.mailyard.platform.settings.SettingsGroup;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

@Singleton
public record AuthSettings(String adminTokenHash, Duration anonymousLifetime) implements SettingsGroup {
    @Inject
    public AuthSettings() {
        this(Settings.environment());
    }

    private AuthSettings(Settings settings) {
        this(
                Secrets.hash(settings.secret("MAILYARD_ADMIN_TOKEN", 24)),
                settings.duration("MAILYARD_TOKENS_ANONYMOUS_LIFETIME", "24h"));
    }
}
