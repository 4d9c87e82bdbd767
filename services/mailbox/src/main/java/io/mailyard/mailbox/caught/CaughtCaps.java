package io.mailyard.mailbox.caught;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

/** How many of the mails that test mode catches are kept, and for how long. */
@Singleton
public record CaughtCaps(int mails, Duration age) {
    @Inject
    public CaughtCaps(Settings settings) {
        this(settings.count("MAILYARD_TEST_MAX_MAILS", "5000"), settings.duration("MAILYARD_TEST_MAX_AGE", "24h"));
    }
}
