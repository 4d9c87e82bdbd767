package io.mailyard.lifecycle;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

/** How long a service goes on serving after SIGTERM, so that a load balancer can learn that it is unready. */
@Singleton
public record DrainSettings(Duration delay) {
    @Inject
    public DrainSettings(Settings settings) {
        this(settings.parsed("MAILYARD_SHUTDOWN_DELAY", "0s", DrainSettings::toDelay));
    }

    private static Duration toDelay(String text) {
        return text.matches("0(ms|s|m|h|d)?") ? Duration.ZERO : Settings.toDuration(text);
    }
}
