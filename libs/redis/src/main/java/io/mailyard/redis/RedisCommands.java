package io.mailyard.redis;

import com.google.common.collect.Lists;
import io.mailyard.async.Batcher;
import io.mailyard.async.Unis;
import io.mailyard.model.Refusal;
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
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Sends a command and answers where the caller was. Any failure, a frozen server included, is "unavailable". */
@Singleton
public final class RedisCommands {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    /** The client refuses a batch that is larger than its queue for answers, which holds 2,048. */
    private static final int MOST_IN_A_BATCH = 1_000;

    /** How a server that has become a replica refuses a command. */
    private static final Pattern DEMOTED = Pattern.compile("READONLY|MASTERDOWN");

    private final RedisClients clients;
    private final Vertx vertx;

    // Every request needs these, so they are pipelined. They are apart, as a full Redis refuses scripts but not reads.
    private final Batcher<String, Response> reads;
    private final Batcher<Request, Response> scripts;

    public RedisCommands(RedisSettings settings, Vertx vertx) {
        this.vertx = vertx;
        // Not the current context, which may belong to a request.
        Context own = ((VertxInternal) vertx).createEventLoopContext();
        Executor onOwn = task -> own.runOnContext(ignored -> task.run());
        this.clients = new RedisClients(settings, vertx, own, TIMEOUT);
        this.reads = new Batcher<>(onOwn, this::getAll);
        this.scripts = new Batcher<>(onOwn, this::runAll);
    }

    /** The item is null for Redis's nil. */
    public Uni<Response> send(Request request) {
        return inTime(redis -> redis.send(request));
    }

    /** Runs a Lua script, which Redis does as one atomic step. Scripts run in the order in which they are asked for. */
    public Uni<Response> eval(String script, List<String> keys, Object... arguments) {
        List<Object> words = new ArrayList<>(List.of(script, keys.size()));
        words.addAll(keys);
        words.addAll(List.of(arguments));
        return scripts.submit(Request.cmd(Command.EVAL, words.toArray()));
    }

    Uni<Response> get(String key) {
        return reads.submit(key);
    }

    private Uni<List<Response>> getAll(List<String> keys) {
        Request command = Request.cmd(Command.MGET);
        keys.forEach(command::arg);
        return send(command).map(values -> values.stream().toList());
    }

    private Uni<List<Response>> runAll(List<Request> requests) {
        return Unis.inTurn(Lists.partition(requests, MOST_IN_A_BATCH), batch -> inTime(redis -> redis.batch(batch)))
                .map(answers -> answers.stream().flatMap(List::stream).toList());
    }

    private <T> Uni<T> inTime(Function<Redis, Future<T>> command) {
        return Uni.createFrom().emitter(emitter -> {
            Context context = vertx.getOrCreateContext();
            Redis redis = clients.current();
            long timer = vertx.setTimer(TIMEOUT.toMillis(), id -> {
                clients.replace(redis);
                emitter.fail(Refusal.unavailable(
                        "Redis", new TimeoutException("No answer in " + TIMEOUT.toSeconds() + " s")));
            });
            command.apply(redis)
                    .onComplete(result -> context.runOnContext(ignored -> {
                        vertx.cancelTimer(timer);
                        if (result.succeeded()) {
                            emitter.complete(result.result());
                        } else {

                            if (DEMOTED.matcher(result.cause().toString()).find()) {
                                clients.replace(redis);
                            }
                            emitter.fail(Refusal.unavailable("Redis", result.cause()));
                        }
                    }));
        });
    }
}
