package io.mailyard.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SamplesTest {
    private record Source(String source, Uni<List<GaugeValue>> read) implements Sampler {}

    @Test
    void aFrozenOrFailingServerCostsOnlyItsOwnGaugesAndIsAskedOnceAtATime() {
        var questions = new AtomicInteger();
        var samples = new Samples(
                List.of(
                        new Source("well", Uni.createFrom().item(List.of(new GaugeValue("queue", "A queue", 7)))),
                        new Source("failing", Uni.createFrom().failure(new IOException())),
                        new Source("frozen", Uni.createFrom().emitter(never -> questions.incrementAndGet()))),
                Duration.ofMillis(20));

        samples.take();

        assertThat(samples.take().lines().filter(line -> !line.startsWith("#")))
                .containsExactlyInAnyOrder(
                        "queue 7.0",
                        "mailyard_sampler_up{source=\"well\"} 1.0",
                        "mailyard_sampler_up{source=\"failing\"} 0.0",
                        "mailyard_sampler_up{source=\"frozen\"} 0.0");
        assertThat(questions).hasValue(1);
    }
}
