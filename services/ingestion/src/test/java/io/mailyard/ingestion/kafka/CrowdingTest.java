package io.mailyard.ingestion.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class CrowdingTest {
    long now;
    final Crowding crowding = new Crowding(Duration.ofNanos(50), () -> now);

    @Test
    void mailsThatComeOneAtATimeNeverWait() {
        for (int mail = 0; mail < 3; mail++) {
            assertThat(crowding.enter()).isFalse();
            crowding.leave();
        }
    }

    @Test
    void aCrowdIsRememberedBetweenTwoWritesAndThenForgotten() {
        assertThat(crowding.enter()).isFalse();
        assertThat(crowding.enter()).isTrue();
        crowding.leave();
        crowding.leave();

        now = 49;
        assertThat(crowding.enter()).isTrue();
        crowding.leave();

        now = 50;
        assertThat(crowding.enter()).isFalse();
    }
}
