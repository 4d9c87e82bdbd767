package io.mailyard.platform.metrics;

import java.util.Map;

/** One value of a gauge that a {@link Sampler} has fetched. */
public record Reading(String name, String help, double value, Map<String, String> labels) {
    public Reading(String name, String help, double value) {
        this(name, help, value, Map.of());
    }
}
