package io.mailyard.redis;

import io.mailyard.async.Unis;
import io.vertx.mutiny.redis.client.Command;
import io.vertx.mutiny.redis.client.Redis;
import io.vertx.mutiny.redis.client.Request;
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

    private final Redis redis;
    private volatile boolean reached;

    RedisReachedCheck(Redis redis) {
        this.redis = redis;
    }

    @Override
    public HealthCheckResponse call() {
        if (!reached) {
            Unis.await(Unis.bestEffort(redis.send(Request.cmd(Command.PING)).invoke(() -> reached = true), TIMEOUT));
        }
        return HealthCheckResponse.named("redis reached").status(reached).build();
    }
}
