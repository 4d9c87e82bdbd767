package io.mailyard.redis;

import io.mailyard.async.Unis;
import io.mailyard.lifecycle.ServiceMain;
import io.mailyard.settings.BadSetting;
import io.mailyard.telemetry.OutageLog;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/**
 * Holds readiness back until Redis has answered once, so that a wrong address or password stops a rollout. A later
 * outage changes nothing: it hits all replicas alike, and a prompt 451 or 503 is better than no endpoint.
 */
@Readiness
@Singleton
final class RedisReachedCheck implements HealthCheck {
    private static final Duration TIMEOUT = Duration.ofMillis(500);

    private final RedisCommands redis;
    private volatile boolean reached;

    RedisReachedCheck(RedisCommands redis) {
        this.redis = redis;
    }

    @Override
    public HealthCheckResponse call() {
        if (!reached) {
            Unis.await(Unis.bestEffort(ask(), TIMEOUT));
        }
        return HealthCheckResponse.named("redis reached").status(reached).build();
    }

    // Also where nobody asks for readiness.
    void onStart(@Observes StartupEvent event) {
        Unis.bestEffort(ask()).subscribe().with(done -> {});
    }

    // Two keys in different slots, as scripts have them. That also finds a cluster behind a proxy.
    private Uni<Response> ask() {
        return redis.send(Request.cmd(Command.EXISTS, "mailyard:a", "mailyard:b"))
                .invoke(() -> reached = true)
                .onFailure()
                .invoke(RedisReachedCheck::explain);
    }

    private static void explain(Throwable failure) {
        if (String.valueOf(failure.getCause()).matches("(?s).*(CROSSSLOT|CLUSTERDOWN).*")) {
            ServiceMain.refuseToStart(
                    new BadSetting(
                            RedisSettings.URL,
                            "it names a Redis in cluster mode, which cannot run Mailyard's scripts. Use one primary, with or without replicas."));
        }
        OutageLog.record("The first call to Redis", failure);
    }
}
