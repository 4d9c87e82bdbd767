package io.mailyard.routing;

import io.mailyard.platform.settings.Settings;
import io.mailyard.platform.settings.SettingsGroup;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * How long mail is kept where no mailbox says.
 *
 * @param catchAll for mail that belongs to an account but to none of its mailboxes
 */
@Singleton
public record Retention(Duration disposable, Duration catchAll) implements SettingsGroup {
    @Inject
    public Retention() {
        this(Settings.environment());
    }

    private Retention(Settings settings) {
        this(
                settings.duration("MAILYARD_RETENTION_DISPOSABLE", "1h"),
                settings.duration("MAILYARD_RETENTION_CATCH_ALL", "7d"));
    }
}
