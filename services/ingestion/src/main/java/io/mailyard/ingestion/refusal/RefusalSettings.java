package io.mailyard.ingestion.refusal;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

/** How many refusals one replica logs. */
@Singleton
public record RefusalSettings(int perMinute) {
    @Inject
    public RefusalSettings(Settings settings) {
        this(settings.count("MAILYARD_MAIL_LOG_REFUSALS_PER_MINUTE", "600"));
    }
}
