package io.mailyard.routing;

import io.mailyard.async.Unis;
import io.mailyard.redis.RedisCommands;
import io.smallrye.mutiny.Uni;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import jakarta.inject.Singleton;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** What test mode has done since Redis was last empty. No mail waits for these counts or depends on them. */
@Singleton
public record CaughtCounters(RedisCommands redis) {
    public enum Count {
        ACCEPTED,
        ACCEPTED_BYTES,
        REJECTED,
        DELETED
    }

    private static final String KEY = "mailyard:test:counters";

    public void add(Count count, long amount) {
        Unis.bestEffort(redis.send(Request.cmd(Command.HINCRBY, KEY, count.name(), amount)))
                .subscribe()
                .with(done -> {});
    }

    public Uni<ToLongFunction<Count>> read() {
        Request request = Request.cmd(Command.HMGET).arg(KEY);
        Stream.of(Count.values()).forEach(count -> request.arg(count.name()));
        return redis.send(request).map(values -> {
            Map<Count, Long> counts = new EnumMap<>(Count.class);
            Iterator<Response> next = values.iterator();
            for (Count count : Count.values()) {
                Response value = next.next();
                counts.put(count, value == null ? 0 : value.toLong());
            }
            return count -> counts.getOrDefault(count, 0L);
        });
    }
}
