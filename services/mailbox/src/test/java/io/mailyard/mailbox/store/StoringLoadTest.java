package io.mailyard.mailbox.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoringLoadTest {
    final AtomicLong nanos = new AtomicLong();
    final StoringLoad load = new StoringLoad(2, nanos::get);

    @ParameterizedTest
    @CsvSource({"1000, 4500, 0, false", "2000, 4500, 0, true", "300, 100000, 0, true", "100, 1000, 2000, true"})
    void itIsHighAboveWhatTheCoresCanAlsoIndexOrWhenMailIsLate(int rate, long size, long waitedMillis, boolean high) {
        for (int batch = 0; batch < 100; batch++) {
            nanos.addAndGet(50_000_000);
            load.add(rate / 20, rate / 20 * size, Duration.ofMillis(waitedMillis));
        }
        assertThat(load.isHigh()).isEqualTo(high);

        nanos.addAndGet(2_000_000_000);
        assertThat(load.isHigh()).isFalse();
    }
}
