package io.mailyard.redis;

import static io.mailyard.async.Unis.bestEffort;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import io.mailyard.async.Unis;
import io.mailyard.model.Ids;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A read-through cache in Redis that never serves a value from before a finished change.
 *
 * <p>A reader that misses takes a lease on the key, loads, and stores only if its lease is still there. A writer
 * overwrites the key with a hold before it commits and deletes it afterwards. So a slow reader cannot put an old
 * value back, and a writer that dies after its commit leaves a hold, which reads as a miss.
 */
@Singleton
public final class SharedCache {
    private static final byte VALUE = 'v';
    private static final int VALUE_SECONDS = 60;
    private static final int LEASE_SECONDS = 5;
    private static final int HOLD_SECONDS = 30;
    /** A frozen Redis would otherwise add its whole time-out to every request. */
    private static final Duration SKIP_AFTER_FAILURE = Duration.ofSeconds(5);

    private static final String STORE_IF_LEASED = """
            if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('SET', KEYS[1], ARGV[2], 'EX', ARGV[3]) end
            """;
    private static final String HOLD = """
            for _, key in ipairs(KEYS) do redis.call('SET', key, 'hold', 'EX', ARGV[1]) end
            """;

    private final RedisCommands redis;
    private volatile long skipUntil = System.nanoTime();

    SharedCache(RedisCommands redis) {
        this.redis = redis;
    }

    /** Without Redis it still answers, from {@code load}. A failure of {@code load} is not cached. */
    public <T extends Message> Uni<T> get(CacheKey key, Parser<T> parser, Supplier<Uni<T>> load) {
        if (System.nanoTime() - skipUntil < 0) {
            return load.get();
        }
        return redis.get(key.name())
                .onFailure()
                .invoke(() -> skipUntil = System.nanoTime() + SKIP_AFTER_FAILURE.toNanos())
                .onItemOrFailure()
                .transformToUni((entry, failure) -> {
                    if (failure == null && entry == null) {
                        return fill(key, load);
                    }
                    T cached = entry == null ? null : valueOf(entry, parser);
                    return cached == null ? load.get() : Uni.createFrom().item(cached);
                });
    }

    /** Before the commit of a change that outdates these keys. If it fails, the change must not commit. */
    public Uni<Void> hold(Collection<CacheKey> keys) {
        if (keys.isEmpty()) {
            return Unis.done();
        }
        return redis.eval(HOLD, keys.stream().map(CacheKey::name).toList(), HOLD_SECONDS)
                .replaceWithVoid();
    }

    /** After the commit. It never fails: a hold that stays only costs misses. */
    public Uni<Void> release(Collection<CacheKey> keys) {
        if (keys.isEmpty()) {
            return Unis.done();
        }
        Request delete = Request.cmd(Command.DEL);
        keys.forEach(key -> delete.arg(key.name()));
        return bestEffort(redis.send(delete));
    }

    private <T extends Message> Uni<T> fill(CacheKey key, Supplier<Uni<T>> load) {
        String lease = "lease:" + Ids.next();
        return bestEffort(redis.send(Request.cmd(Command.SET, key.name(), lease, "NX", "EX", LEASE_SECONDS)))
                .chain(load::get)
                .call(value -> bestEffort(
                        redis.eval(STORE_IF_LEASED, List.of(key.name()), lease, entryOf(value), VALUE_SECONDS)));
    }

    private static Buffer entryOf(Message value) {
        return Buffer.buffer().appendByte(VALUE).appendBytes(value.toByteArray());
    }

    private static <T> @Nullable T valueOf(Response entry, Parser<T> parser) {
        byte[] bytes = entry.toBytes();
        try {
            return bytes.length > 0 && bytes[0] == VALUE ? parser.parseFrom(bytes, 1, bytes.length - 1) : null;
        } catch (InvalidProtocolBufferException notOurs) {
            return null;
        }
    }
}
