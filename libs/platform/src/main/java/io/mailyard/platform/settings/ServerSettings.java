package io.mailyard.platform.settings;

/** Checks the variables that {@code microprofile-config.properties} hands to Quarkus, which would not name them. */
public final class ServerSettings implements SettingsGroup {
    public ServerSettings() {
        Settings settings = Settings.environment();
        settings.required("MAILYARD_KAFKA_SERVERS");
        if (!settings.required("MAILYARD_REDIS_URL").matches("rediss?://.+")) {
            throw new BadSetting("MAILYARD_REDIS_URL", "give redis://:password@host:port, or rediss:// for TLS.");
        }
        settings.port("MAILYARD_RPC_PORT", "9000");
        settings.port("MAILYARD_MANAGEMENT_PORT", "9090");
    }
}
