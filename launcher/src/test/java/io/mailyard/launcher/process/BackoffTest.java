package io.mailyard.launcher.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BackoffTest {

    @Test
    void doublesUpToALimitAndStartsOverAfterALongRun() {
        Backoff backoff = new Backoff();

        assertThat(Stream.generate(() -> backoff.after(Duration.ofSeconds(1)).toMillis())
                        .limit(7))
                .containsExactly(250L, 500L, 1000L, 2000L, 4000L, 8000L, 8000L);
        assertThat(backoff.after(Duration.ofMinutes(1))).hasMillis(250);
    }
}
