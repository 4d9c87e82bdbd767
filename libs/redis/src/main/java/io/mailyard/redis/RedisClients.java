package io.mailyard.redis;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Redis;
import java.time.Duration;

/**
 * The client that is in use. After a failover its pool would keep its connections to the old server for good, and a
 * login that is never answered would keep its place in that pool. So the whole client is replaced.
 */
final class RedisClients {
    private static final Duration LEAST_AGE = Duration.ofSeconds(1);

    private final RedisSettings settings;
    private final Vertx vertx;
    private final Context own;
    private final Duration commandTimeout;
    private volatile Redis current;
    private long madeAt = System.nanoTime();

    RedisClients(RedisSettings settings, Vertx vertx, Context own, Duration commandTimeout) {
        this.settings = settings;
        this.vertx = vertx;
        this.own = own;
        this.commandTimeout = commandTimeout;
        this.current = Redis.createClient(vertx, settings.options());
    }

    Redis current() {
        return current;
    }

    /** The commands that it still has may finish. */
    void replace(Redis failed) {
        own.runOnContext(ignored -> {
            if (failed.equals(current) && System.nanoTime() - madeAt > LEAST_AGE.toNanos()) {
                current = Redis.createClient(vertx, settings.options());
                madeAt = System.nanoTime();
                vertx.setTimer(commandTimeout.toMillis(), timer -> failed.close());
            }
        });
    }
}
