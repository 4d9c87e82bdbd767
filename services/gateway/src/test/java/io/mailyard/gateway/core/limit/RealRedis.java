package io.mailyard.gateway.core.limit;

import io.mailyard.redis.RedisCommands;
import io.mailyard.redis.RedisSettings;
import io.mailyard.settings.Settings;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import redis.embedded.RedisServer;

/** A Redis of one test class's own. */
public final class RealRedis implements AutoCloseable {
    private final Vertx vertx = Vertx.vertx();
    private final RedisServer server;
    private final RedisCommands commands;

    public RealRedis() throws IOException {
        int port;
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        server = RedisServer.newRedisServer()
                .bind("127.0.0.1")
                .port(port)
                .setting("save \"\"")
                .build();
        server.start();
        commands = new RedisCommands(
                new RedisSettings(new Settings(Map.of("MAILYARD_REDIS_URL", "redis://127.0.0.1:" + port))), vertx);
    }

    public RedisCommands commands() {
        return commands;
    }

    @Override
    public void close() throws IOException {
        vertx.close();
        server.stop();
    }
}
