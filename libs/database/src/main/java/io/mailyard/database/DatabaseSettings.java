package io.mailyard.database;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;

/** Checks the variables that {@code microprofile-config.properties} hands to the PostgreSQL clients. */
public final class DatabaseSettings {
    public DatabaseSettings(Settings settings) {
        if (!settings.required("MAILYARD_POSTGRES_URL").matches("postgresql://[^@/]+/.+")) {
            throw new BadSetting(
                    "MAILYARD_POSTGRES_URL",
                    "give postgresql://host:port/database; the user and password have variables of their own.");
        }
        settings.required("MAILYARD_POSTGRES_USER");
        settings.required("MAILYARD_POSTGRES_PASSWORD");
        settings.count("MAILYARD_POSTGRES_CONNECTIONS", "16");
        settings.flag("MAILYARD_POSTGRES_MIGRATE", "true");
    }
}
