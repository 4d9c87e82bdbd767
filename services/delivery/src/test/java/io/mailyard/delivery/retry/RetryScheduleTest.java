package io.mailyard.delivery.retry;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryScheduleTest {
    final RetrySchedule schedule = new RetrySchedule(List.of(Duration.ofSeconds(10), Duration.ofMinutes(5)));

    @Test
    void eachPauseGetsUpToATenthMoreAndThenItEnds() {
        assertThat(schedule.pauseAfter(1, Duration.ZERO, 0)).hasValue(Duration.ofSeconds(10));
        assertThat(schedule.pauseAfter(2, Duration.ZERO, 1)).hasValue(Duration.ofSeconds(330));
        assertThat(schedule.pauseAfter(3, Duration.ofMinutes(1), 0)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"120, 120", "1, 10", "999999999, 86400", "soon, 10", ", 10", "'Thu, 01 Jan 1970 00:01:00 GMT', 60"})
    void retryAfterLengthensAPauseUpToADay(String header, long seconds) {
        assertThat(schedule.pauseAfter(1, RetrySchedule.asked(header, Instant.EPOCH), 0))
                .hasValue(Duration.ofSeconds(seconds));
    }
}
