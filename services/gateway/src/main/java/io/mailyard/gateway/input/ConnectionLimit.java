package io.mailyard.gateway.input;

import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.settings.QuarkusSettings;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Map;

/** How many requests one gateway holds open at once. */
@Singleton
public record ConnectionLimit(int most) implements QuarkusSettings {
    /** Room for telling clients why they are turned away. Beyond it, a new connection is closed without a word. */
    private static final int REFUSALS_AT_ONCE = 1_000;

    @Inject
    public ConnectionLimit(Settings settings) {
        this(settings.parsed("MAILYARD_HTTP_MAX_CONNECTIONS", "50000", text -> Settings.number(text, 1, 10_000_000))
                .intValue());
    }

    @Override
    public Map<String, String> properties() {
        return Map.of("quarkus.http.limits.max-connections", Integer.toString(most + REFUSALS_AT_ONCE));
    }

    Refusal reached() {
        return Refusal.later(
                Reason.REASON_UNAVAILABLE,
                "Too many connections are open (MAILYARD_HTTP_MAX_CONNECTIONS). Try again shortly.",
                1);
    }
}
