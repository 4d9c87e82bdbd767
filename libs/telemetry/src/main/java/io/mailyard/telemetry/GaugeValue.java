package io.mailyard.telemetry;

import java.util.Map;

/** One value of a gauge that a {@link Sampler} has fetched. */
public record GaugeValue(String name, String help, double value, Map<String, String> labels) {
    public GaugeValue(String name, String help, double value) {
        this(name, help, value, Map.of());
    }
}
