package io.mailyard.platform.health;

import io.mailyard.platform.settings.Settings;
import io.mailyard.platform.settings.SettingsGroup;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

/** How long a service goes on serving after SIGTERM, so that a load balancer can learn that it is unready. */
@Singleton
public record DrainSettings(Duration delay) implements SettingsGroup {
    @Inject
    public DrainSettings() {
        this(Settings.environment().parsed("MAILYARD_SHUTDOWN_DELAY", "0s", DrainSettings::toDelay));
    }

    private static Duration toDelay(String text) {
        return text.matches("0(ms|s|m|h|d)?") ? Duration.ZERO : Settings.toDuration(text);
    }
}
