package io.mailyard.platform.settings;

/** How log lines are written. */
public record LogSettings(boolean json) implements SettingsGroup {
    public LogSettings() {
        this(Settings.environment().parsed("MAILYARD_LOG_FORMAT", "text", LogSettings::isJson));
    }

    private static boolean isJson(String format) {
        if (!format.matches("(?i)text|json")) {
            throw new IllegalArgumentException("Give text or json.");
        }
        return format.equalsIgnoreCase("json");
    }
}
