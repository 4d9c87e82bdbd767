package io.mailyard.ingestion.kafka;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class UnacknowledgedBytesTest {
    @Test
    void turnsSendersAwayWhileKafkaIsSilentAndRecoversWhenRecordsExpire() throws Exception {
        UnacknowledgedBytes window = new UnacknowledgedBytes(100, Duration.ofMillis(10));
        window.enter(60);

        assertThatThrownBy(() -> window.enter(41)).hasMessage("Kafka does not answer");

        window.leave(60, false);
        assertThatNoException().isThrownBy(() -> window.enter(100));
    }

    @Test
    void aSenderWaitsOnWhileOthersAreAcknowledged() throws Exception {
        UnacknowledgedBytes window = new UnacknowledgedBytes(30, Duration.ofSeconds(1));
        window.enter(30);
        FutureTask<Void> large = new FutureTask<>(() -> {
            window.enter(30);
            return null;
        });
        new Thread(large).start();

        for (int i = 0; i < 30; i++) {
            Thread.sleep(50);
            window.leave(1, true);
        }

        assertThatNoException().isThrownBy(() -> large.get(20, TimeUnit.SECONDS));
    }
}
