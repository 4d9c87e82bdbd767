package io.mailyard.mailbox.content;

import io.mailyard.mime.MimeLimits;
import io.mailyard.platform.settings.Settings;
import io.mailyard.platform.settings.SettingsGroup;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

@Singleton
public record ContentSettings(MimeLimits limits) implements SettingsGroup {
    @Inject
    public ContentSettings() {
        this(limitsOf(Settings.environment()));
    }

    private static MimeLimits limitsOf(Settings settings) {
        int parts = settings.count("MAILYARD_MIME_MAX_PARTS", "1000");
        return settings.parsed(
                "MAILYARD_MIME_MAX_DEPTH", "100", depth -> new MimeLimits((int) Settings.number(depth, 1, 250), parts));
    }
}
