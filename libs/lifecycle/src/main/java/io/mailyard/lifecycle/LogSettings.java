package io.mailyard.lifecycle;

import io.mailyard.settings.Settings;

/** How log lines are written. */
public record LogSettings(boolean json) {
    public LogSettings(Settings settings) {
        this(settings.parsed("MAILYARD_LOG_FORMAT", "text", LogSettings::isJson));
    }

    private static boolean isJson(String format) {
        if (!format.matches("(?i)text|json")) {
            throw new IllegalArgumentException("Give text or json.");
        }
        return format.equalsIgnoreCase("json");
    }
}
