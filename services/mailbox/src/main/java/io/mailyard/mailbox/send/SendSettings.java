package io.mailyard.mailbox.send;

import io.mailyard.platform.settings.Settings;
import io.mailyard.platform.settings.SettingsGroup;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

@Singleton
public record SendSettings(int perThreadPerHour) implements SettingsGroup {
    @Inject
    public SendSettings() {
        this(Settings.environment().count("MAILYARD_SEND_THREAD_LIMIT", "20"));
    }
}
