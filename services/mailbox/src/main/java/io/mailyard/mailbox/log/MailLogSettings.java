package io.mailyard.mailbox.log;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * How much of the mail log is kept.
 *
 * @param mostOfStrangers entries about refused and disposable mail, which anybody can cause
 */
@Singleton
public record MailLogSettings(Duration keep, int mostOfStrangers) {
    @Inject
    public MailLogSettings(Settings settings) {
        this(
                settings.duration("MAILYARD_MAIL_LOG_KEEP", "7d"),
                settings.count("MAILYARD_MAIL_LOG_MAX_ANONYMOUS", "5000000"));
    }
}
