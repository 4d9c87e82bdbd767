package io.mailyard.mailbox.send;

import io.mailyard.platform.settings.Settings;
import io.mailyard.platform.settings.SettingsGroup;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

@Singleton
public record SendSettings(long maxAttachmentBytes, int maxRecipients) implements SettingsGroup {
    @Inject
    public SendSettings() {
        this(
                Settings.environment().bytes("MAILYARD_SEND_MAX_ATTACHMENTS", "10MiB"),
                Settings.environment().count("MAILYARD_SMTP_MAX_RECIPIENTS", "100"));
    }
}
