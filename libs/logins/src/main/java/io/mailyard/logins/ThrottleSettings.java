package io.mailyard.logins;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

/** How often one client address may try each way in, in a minute. */
@Singleton
public record ThrottleSettings(
        Allowance failedLogins,
        Allowance signups,
        Allowance anonymousTokens,
        Allowance failedMailLogins,
        Allowance resetMails) {
    public record Allowance(String setting, int perMinute) {}

    @Inject
    public ThrottleSettings(Settings settings) {
        this(
                allowance(settings, "MAILYARD_THROTTLE_LOGIN", "10"),
                allowance(settings, "MAILYARD_THROTTLE_SIGNUP", "20"),
                allowance(settings, "MAILYARD_THROTTLE_ANONYMOUS", "60"),
                allowance(settings, "MAILYARD_THROTTLE_MAIL_LOGIN", "10"),
                allowance(settings, "MAILYARD_THROTTLE_FORGOT", "10"));
    }

    private static Allowance allowance(Settings settings, String setting, String fallback) {
        return new Allowance(setting, settings.count(setting, fallback));
    }
}
