package io.mailyard.mailbox.send;

import io.mailyard.platform.settings.Settings;
import io.mailyard.platform.settings.SettingsGroup;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

@Singleton
public record SendSettings(int perThreadPerHour, int draftsPerMailbox) implements SettingsGroup {
    @Inject
    public SendSettings() {
        this(
                Settings.environment().count("MAILYARD_SEND_THREAD_LIMIT", "20"),
                Settings.environment().count("MAILYARD_DRAFTS_PER_MAILBOX", "200"));
    }
}
