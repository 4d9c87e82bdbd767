package io.mailyard.telemetry;

import io.mailyard.settings.Settings;
import java.net.URI;
import java.util.Optional;

/**
 * Where spans go, if anywhere.
 *
 * @param ratio the share of mails that are traced
 */
public record TracingSettings(Optional<URI> endpoint, double ratio) {
    public TracingSettings(Settings settings) {
        this(
                settings.optional("MAILYARD_TRACING_ENDPOINT")
                        .map(url -> settings.parsed("MAILYARD_TRACING_ENDPOINT", url, TracingSettings::toEndpoint)),
                settings.parsed("MAILYARD_TRACING_RATIO", "1", TracingSettings::toRatio));
    }

    private static URI toEndpoint(String text) {
        URI url = Settings.toHttpUrl(text);
        return url.getPath().length() > 1 ? url : url.resolve("/v1/traces");
    }

    private static double toRatio(String text) {
        if (!text.matches("0(\\.\\d+)?|1(\\.0+)?")) {
            throw new IllegalArgumentException("Give a number from 0 to 1, such as 0.01.");
        }
        return Double.parseDouble(text);
    }
}
