package io.mailyard.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class LogLimitTest {
    final LogLimit limit = new LogLimit(Duration.ofNanos(100), 2);

    @Test
    void aLineComesOnceInAPeriodAndThenSaysHowManyWereLeftOut() {
        assertThat(limit.admit("No answer in 7.99s", -500)).hasValue(0);
        assertThat(limit.admit("No answer in 8.001s", -499)).isEmpty();
        assertThat(limit.admit("No answer in 7.99s", -401)).isEmpty();

        assertThat(limit.admit("No answer in 7.99s", -400)).hasValue(2);
        assertThat(limit.admit("No answer in 7.99s", 0)).hasValue(0);
    }

    @Test
    void anotherCauseIsNotHiddenButCausesThatAllDifferAreBounded() {
        assertThat(limit.admit("Redis", 0)).isPresent();
        assertThat(limit.admit("Storage", 1)).isPresent();
        assertThat(limit.admit("Turnstile", 2)).isEmpty();

        assertThat(limit.admit("Turnstile", 100)).hasValue(1);
    }
}
