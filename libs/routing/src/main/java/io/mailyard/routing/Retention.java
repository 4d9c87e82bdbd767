package io.mailyard.routing;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * How long mail is kept where no mailbox says.
 *
 * @param catchAll for mail that belongs to an account but to none of its mailboxes
 */
@Singleton
public record Retention(Duration disposable, Duration catchAll) {
    @Inject
    public Retention(Settings settings) {
        this(
                settings.duration("MAILYARD_RETENTION_DISPOSABLE", "1h"),
                settings.duration("MAILYARD_RETENTION_CATCH_ALL", "7d"));
    }
}
