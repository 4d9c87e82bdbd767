package io.mailyard.telemetry;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * The meters of this process. Look each up once and keep it. A label's values come from a small fixed set: never an
 * address, an id or a path.
 */
public final class Meters {
    static final PrometheusMeterRegistry REGISTRY = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    private Meters() {}

    /** Counters that differ in one label. Those that an alert reads exist from the start, or it would miss the first. */
    public static <T> Function<T, Counter> counters(String name, String help, String label, List<T> fromTheStart) {
        Map<T, Counter> counters = new ConcurrentHashMap<>();
        Function<T, Counter> make = value -> Counter.builder(name)
                .description(help)
                .tag(label, String.valueOf(value))
                .register(REGISTRY);
        fromTheStart.forEach(value -> counters.put(value, make.apply(value)));
        return value -> counters.computeIfAbsent(value, make);
    }

    public static Counter counter(String name, String help) {
        return Counter.builder(name).description(help).register(REGISTRY);
    }

    public static void gauge(String name, String help, Supplier<Number> value) {
        Gauge.builder(name, value).description(help).register(REGISTRY);
    }

    public static Timer histogram(String name, String help, long... bucketMillis) {
        return Timer.builder(name)
                .description(help)
                .serviceLevelObjectives(
                        LongStream.of(bucketMillis).mapToObj(Duration::ofMillis).toArray(Duration[]::new))
                .register(REGISTRY);
    }
}
