package io.mailyard.ingestion.verdict;

import io.mailyard.settings.Networks;
import io.mailyard.settings.Settings;
import java.time.Duration;

/**
 * Whose mail is checked, and for how long.
 *
 * @param trusted clients that are not checked
 * @param timeout for all the look-ups of one mail
 */
public record VerdictSettings(Networks trusted, Duration timeout) {
    public VerdictSettings(Settings settings) {
        this(
                new Networks(
                        settings.list("MAILYARD_SMTP_TRUSTED_NETWORKS", "127.0.0.0/8,::1", Networks.Network::parse)),
                settings.duration("MAILYARD_SMTP_VERDICT_TIMEOUT", "5s"));
    }
}
