package io.mailyard.delivery.webhook;

import io.mailyard.delivery.guard.AddressGuard;
import io.mailyard.delivery.retry.RetrySchedule;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

@Singleton
public record WebhookSettings(
        AddressGuard guard,
        RetrySchedule retries,
        Duration timeout,
        Duration disableAfter,
        Duration keepLog,
        int perAccount) {
    @Inject
    public WebhookSettings(Settings settings) {
        this(
                AddressGuard.from(settings),
                new RetrySchedule(
                        settings.list("MAILYARD_WEBHOOKS_RETRIES", "5s,5m,30m,2h,5h,10h,10h", Settings::toDuration)),
                settings.duration("MAILYARD_WEBHOOKS_TIMEOUT", "10s"),
                settings.duration("MAILYARD_WEBHOOKS_DISABLE_AFTER", "5d"),
                settings.duration("MAILYARD_WEBHOOKS_KEEP_LOG", "7d"),
                settings.count("MAILYARD_WEBHOOKS_PER_ACCOUNT", "1000"));
    }
}
