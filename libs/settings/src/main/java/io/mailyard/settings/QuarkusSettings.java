package io.mailyard.settings;

import java.util.Map;

/** Settings for a client that Quarkus makes, where a line of {@code microprofile-config.properties} cannot say it. */
public interface QuarkusSettings {
    /** Handed to Quarkus before it starts. */
    Map<String, String> properties();
}
