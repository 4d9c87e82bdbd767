package io.mailyard.platform.throttle;

import io.mailyard.platform.settings.Settings;
import io.mailyard.platform.settings.SettingsGroup;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

/** How often one client address may try each way in, in a minute. */
@Singleton
public record ThrottleSettings(
        Allowance failedLogins, Allowance signups, Allowance anonymousTokens, Allowance failedMailLogins)
        implements SettingsGroup {
    public record Allowance(String setting, int perMinute) {}

    @Inject
    public ThrottleSettings() {
        this(
                allowance("MAILYARD_THROTTLE_LOGIN", "10"),
                allowance("MAILYARD_THROTTLE_SIGNUP", "20"),
                allowance("MAILYARD_THROTTLE_ANONYMOUS", "60"),
                allowance("MAILYARD_THROTTLE_MAIL_LOGIN", "10"));
    }

    private static Allowance allowance(String setting, String fallback) {
        return new Allowance(setting, Settings.environment().count(setting, fallback));
    }
}
