package io.mailyard.launcher.config;

import java.util.Map;
import java.util.Optional;

/** The user's environment variables. A blank one counts as not set. */
public record Settings(Map<String, String> environment) {

    public Optional<String> get(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
    }
}
