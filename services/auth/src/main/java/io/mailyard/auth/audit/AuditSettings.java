package io.mailyard.auth.audit;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

/** How much of the audit log is kept. */
@Singleton
public record AuditSettings(Duration keep, int mostFailedLogins) {
    @Inject
    public AuditSettings(Settings settings) {
        this(
                settings.duration("MAILYARD_AUDIT_LOG_KEEP", "365d"),
                settings.count("MAILYARD_AUDIT_LOG_MAX_FAILED_LOGINS", "1000000"));
    }
}
