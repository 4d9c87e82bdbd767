package io.mailyard.auth.session;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

/** How many wrong passwords an account takes in 15 minutes before strangers are slowed. */
@Singleton
public record AccountThrottleSettings(int failures) {
    @Inject
    public AccountThrottleSettings(Settings settings) {
        this(settings.count("MAILYARD_THROTTLE_ACCOUNT", "20"));
    }
}
