package io.mailyard.platform.redis;

import io.mailyard.platform.Refusal;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Sends a command and answers where the caller was. Any failure, a frozen server included, is "unavailable". */
@Singleton
public final class RedisCommands {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    private final Redis redis;
    private final Vertx vertx;

    // Every request and recipient needs these two. They are apart, since a full Redis refuses scripts but still reads.
    private final Shuttle<String> reads;
    private final Shuttle<Request> scripts;

    public RedisCommands(Redis redis, Vertx vertx) {
        this.redis = redis;
        this.vertx = vertx;
        // Not the current context, which may belong to a request.
        Context own = ((VertxInternal) vertx).createEventLoopContext();
        this.reads = new Shuttle<>(own, this::getAll);
        this.scripts = new Shuttle<>(own, requests -> inTime(() -> redis.batch(requests)));
    }

    /** The item is null for Redis's nil. */
    public Uni<Response> send(Request request) {
        return inTime(() -> redis.send(request));
    }

    /** Runs a Lua script, which Redis does as one atomic step. Scripts run in the order in which they are asked for. */
    public Uni<Response> eval(String script, List<String> keys, Object... arguments) {
        List<Object> words = new ArrayList<>(List.of(script, keys.size()));
        words.addAll(keys);
        words.addAll(List.of(arguments));
        return scripts.ask(Request.cmd(Command.EVAL, words.toArray()));
    }

    /** For what is only worth trying, because it expires by itself or is done again later. */
    public static Uni<Void> bestEffort(Uni<Response> command) {
        return command.replaceWithVoid().onFailure().recoverWithNull();
    }

    Uni<Response> get(String key) {
        return reads.ask(key);
    }

    private Uni<List<Response>> getAll(List<String> keys) {
        Request command = Request.cmd(Command.MGET);
        keys.forEach(command::arg);
        return send(command).map(values -> values.stream().toList());
    }

    private <T> Uni<T> inTime(Supplier<Future<T>> command) {
        return Uni.createFrom().emitter(emitter -> {
            Context context = vertx.getOrCreateContext();
            long timer = vertx.setTimer(
                    TIMEOUT.toMillis(),
                    id -> emitter.fail(Refusal.unavailable(
                            "Redis", new TimeoutException("No answer in " + TIMEOUT.toSeconds() + " s"))));
            command.get()
                    .onComplete(result -> context.runOnContext(ignored -> {
                        vertx.cancelTimer(timer);
                        if (result.succeeded()) {
                            emitter.complete(result.result());
                        } else {
                            Log.debug("Redis failed", result.cause());
                            emitter.fail(Refusal.unavailable("Redis", result.cause()));
                        }
                    }));
        });
    }
}
