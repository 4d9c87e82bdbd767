package io.mailyard.ingestion.refusal;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.settings.Networks;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RefusalLimitTest {
    final RefusalLimit limit = new RefusalLimit(10);

    @Test
    void oneClientGetsHalfOfAMinuteAndAllTogetherTheWhole() {
        assertThat(admitted("192.0.2.1", 0)).isEqualTo(5);
        assertThat(admitted("2001:db8::1", 30)).isEqualTo(5);
        assertThat(admitted("192.0.2.3", 59)).isZero();
        assertThat(admitted("2001:db8::1", 60)).isEqualTo(5);
        assertThat(admitted("2001:db8::2", 61)).as("of the same subscriber").isZero();
    }

    private long admitted(String client, int second) {
        return IntStream.range(0, 100)
                .filter(i -> limit.admits(
                        Networks.literal(client).orElseThrow(),
                        Duration.ofSeconds(second).toNanos()))
                .count();
    }
}
