package io.mailyard.domains;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * How pending domains are verified.
 *
 * @param verifyFor how long a claim may stay pending
 */
@Singleton
public record DomainSettings(Duration verifyEvery, Duration verifyFor) {
    @Inject
    public DomainSettings(Settings settings) {
        this(
                settings.duration("MAILYARD_DOMAINS_VERIFY_EVERY", "5m"),
                settings.duration("MAILYARD_DOMAINS_VERIFY_FOR", "72h"));
    }
}
