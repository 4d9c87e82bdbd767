package io.mailyard.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TimesTest {

    @Test
    void percentilesGoByNearestRank() {
        Times times = new Times(LongStream.rangeClosed(1, 200)
                .map(millis -> (201 - millis) * 1_000_000)
                .toArray());

        assertThat(times.median()).isEqualTo(100);
        assertThat(times.p99()).isEqualTo(198);
        assertThat(new Times(new long[] {3_000_000}).p99()).isEqualTo(3);
    }
}
