package io.mailyard.telemetry;

import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.quarkus.vertx.http.ManagementInterface;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves {@code /q/metrics}. The JVM's meters and the samplers are set up by the first scrape, not by the start. */
@Singleton
final class MetricsEndpoint {
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    private final Instance<Sampler> samplers;
    private @Nullable Samples samples;

    MetricsEndpoint(@Any Instance<Sampler> samplers) {
        this.samplers = samplers;
    }

    void route(@Observes ManagementInterface management) {
        management.router().get("/q/metrics").blockingHandler(this::answer, false);
    }

    private void answer(RoutingContext exchange) {
        String sampled = setUp().take();
        exchange.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; version=0.0.4; charset=utf-8")
                .end(Meters.REGISTRY.scrape() + sampled);
    }

    private synchronized Samples setUp() {
        if (samples == null) {
            Stream.of(
                            new JvmMemoryMetrics(),
                            new JvmGcMetrics(),
                            new JvmThreadMetrics(),
                            new ProcessorMetrics(),
                            new FileDescriptorMetrics(),
                            new UptimeMetrics())
                    .forEach(meters -> meters.bindTo(Meters.REGISTRY));
            samples = new Samples(samplers.stream().toList(), TIMEOUT);
        }
        return samples;
    }
}
