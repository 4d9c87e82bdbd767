package io.mailyard.mailbox.content;

import io.mailyard.mime.MimeLimits;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

@Singleton
public record ContentSettings(MimeLimits limits) {
    @Inject
    public ContentSettings(Settings settings) {
        this(limitsOf(settings));
    }

    private static MimeLimits limitsOf(Settings settings) {
        int parts = settings.count("MAILYARD_MIME_MAX_PARTS", "1000");
        return settings.parsed(
                "MAILYARD_MIME_MAX_DEPTH", "100", depth -> new MimeLimits((int) Settings.number(depth, 1, 250), parts));
    }
}
