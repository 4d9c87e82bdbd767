package io.mailyard.lifecycle;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;
import java.net.InetAddress;
import java.net.UnknownHostException;

/** Checks the variables that {@code microprofile-config.properties} hands to Quarkus, which would not name them. */
public final class ServerSettings {
    public ServerSettings(Settings settings) {
        if (!settings.required("MAILYARD_KAFKA_SERVERS").matches("([^,\\s]+:\\d{1,5}\\s*(,\\s*|$))+")) {
            throw new BadSetting("MAILYARD_KAFKA_SERVERS", "give host:port, or several with commas.");
        }

        settings.port("MAILYARD_RPC_PORT", "9000");
        settings.port("MAILYARD_MANAGEMENT_PORT", "9090");
        settings.parsed("MAILYARD_BIND", "0.0.0.0", ServerSettings::toHost);
        settings.parsed("MAILYARD_RPC_BIND", "0.0.0.0", ServerSettings::toHost);
        settings.parsed("MAILYARD_MANAGEMENT_BIND", "0.0.0.0", ServerSettings::toHost);
    }

    private static InetAddress toHost(String text) {
        try {
            return InetAddress.getAllByName(text)[0];
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("Give an address of this machine, such as 127.0.0.1 or 0.0.0.0.", e);
        }
    }
}
