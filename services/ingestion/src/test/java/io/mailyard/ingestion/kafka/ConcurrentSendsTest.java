package io.mailyard.ingestion.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ConcurrentSendsTest {
    long now;
    final ConcurrentSends concurrentSends = new ConcurrentSends(Duration.ofNanos(50), () -> now);

    @Test
    void mailsThatComeOneAtATimeNeverWait() {
        for (int mail = 0; mail < 3; mail++) {
            assertThat(concurrentSends.enter()).isFalse();
            concurrentSends.leave();
        }
    }

    @Test
    void aCrowdIsRememberedBetweenTwoWritesAndThenForgotten() {
        assertThat(concurrentSends.enter()).isFalse();
        assertThat(concurrentSends.enter()).isTrue();
        concurrentSends.leave();
        concurrentSends.leave();

        now = 49;
        assertThat(concurrentSends.enter()).isTrue();
        concurrentSends.leave();

        now = 50;
        assertThat(concurrentSends.enter()).isFalse();
    }
}
