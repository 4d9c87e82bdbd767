package io.mailyard.gateway.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeRangeTest {
    @ParameterizedTest
    @CsvSource({
        "2026-03-29, 2026-03-28T23:00:00Z, 2026-03-29T22:00:00Z",
        "2026-07-01T09:00, 2026-07-01T07:00:00Z, 2026-07-01T07:00:00.001Z",
        "2026-07-01 09:00:00.123456, 2026-07-01T07:00:00.123456Z, 2026-07-01T07:00:00.124Z",
        "2026-07-01T09:00:00Z, 2026-07-01T09:00:00Z, 2026-07-01T09:00:00.001Z",
        "2026-07-01T09:00:00 05:30, 2026-07-01T03:30:00Z, 2026-07-01T03:30:00.001Z"
    })
    void aDateCoversItsDayAndTheZoneIsForWhatHasNoOffset(String typed, Instant first, Instant end) {
        assertThat(TimeRange.of("from", typed, "to", typed, ZoneId.of("Europe/Berlin")))
                .isEqualTo(new TimeRange(Times.toPosition(first) - 1, Times.toPosition(end)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026-02-30", "yesterday", "31.01.2026"})
    void anythingElseIsRefused(String typed) {
        assertThatThrownBy(() -> TimeRange.of("from", null, "to", typed, ZoneId.of("UTC")))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> TimeRange.zone("tz", typed)).isInstanceOf(Refusal.class);
    }
}
