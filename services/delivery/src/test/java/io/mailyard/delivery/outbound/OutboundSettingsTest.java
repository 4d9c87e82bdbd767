package io.mailyard.delivery.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.routing.OutboundMode;
import io.mailyard.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutboundSettingsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "on",
                "http://me:hunter2@relay.test",
                "smtp://me:hunter2@",
                "smtp://hunter2@relay.test",
                "smtp://me:hunter2%zz@relay.test",
                "smtp://me:hunter2@relay.test:99999",
                "smtp://me:hunter2@relay.test/path"
            })
    void aBadValueIsNamedAndNotRepeated(String value) {
        assertThatThrownBy(() -> new OutboundSettings(new OutboundMode(value), new Settings(Map.of())))
                .hasMessageStartingWith("MAILYARD_OUTBOUND: ")
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    @Test
    void theDefaultRetriesEndWithAnAttemptAfterThreeDays() {
        var settings = new OutboundSettings(new OutboundMode("mx"), new Settings(Map.of()));
        List<Duration> pauses = new ArrayList<>();
        for (Duration left = settings.retryFor(); !left.isZero(); left = left.minus(pauses.get(pauses.size() - 1))) {
            pauses.add(
                    settings.retries().pauseWithin(left, pauses.size() + 1, 0).orElseThrow());
        }

        assertThat(pauses).hasSize(42).startsWith(Duration.ofSeconds(10));
        assertThat(pauses.stream().reduce(Duration::plus)).contains(Duration.ofDays(3));
        assertThat(settings.retries().pauseWithin(Duration.ZERO, 43, 0)).isEmpty();
    }
}
