package io.mailyard.domains;

import io.mailyard.platform.settings.Settings;
import io.mailyard.platform.settings.SettingsGroup;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * How pending domains are verified.
 *
 * @param verifyFor how long a claim may stay pending
 */
@Singleton
public record DomainSettings(Duration verifyEvery, Duration verifyFor) implements SettingsGroup {
    @Inject
    public DomainSettings() {
        this(Settings.environment());
    }

    private DomainSettings(Settings settings) {
        this(
                settings.duration("MAILYARD_DOMAINS_VERIFY_EVERY", "5m"),
                settings.duration("MAILYARD_DOMAINS_VERIFY_FOR", "72h"));
    }
}
