package io.mailyard.telemetry;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tag;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Asks all samplers at once. One that fails or is late has no series in that scrape, which is truer than an old value. */
final class Samples {
    private final Map<Sampler, CompletableFuture<List<GaugeValue>>> asked = new HashMap<>();
    private final List<Sampler> samplers;
    private final Duration timeout;

    Samples(List<Sampler> samplers, Duration timeout) {
        this.samplers = samplers;
        this.timeout = timeout;
    }

    /** In Prometheus's text format. */
    String take() {
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        try {
            samplers.stream().map(this::sample).toList().stream()
                    .flatMap(readings -> readings.join().stream())
                    .forEach(reading -> Gauge.builder(reading.name(), reading::value)
                            .description(reading.help())
                            .tags(reading.labels().entrySet().stream()
                                    .map(label -> Tag.of(label.getKey(), label.getValue()))
                                    .toList())
                            .register(registry));
            return registry.scrape();
        } finally {
            registry.close();
        }
    }

    private CompletableFuture<List<GaugeValue>> sample(Sampler sampler) {
        return ask(sampler)
                .thenApply(readings -> Stream.concat(readings.stream(), Stream.of(up(sampler, 1)))
                        .toList())
                .orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(failure -> List.of(up(sampler, 0)));
    }

    // A frozen server is not asked again, or scrapes would take up every connection to it.
    private synchronized CompletableFuture<List<GaugeValue>> ask(Sampler sampler) {
        return asked.compute(
                sampler,
                (same, last) -> last != null && !last.isDone()
                        ? last
                        : Uni.createFrom().deferred(sampler::read).subscribeAsCompletionStage());
    }

    private static GaugeValue up(Sampler sampler, int value) {
        return new GaugeValue(
                "mailyard.sampler.up",
                "Whether the server behind a queue's gauges answered this scrape",
                value,
                Map.of("source", sampler.source()));
    }
}
