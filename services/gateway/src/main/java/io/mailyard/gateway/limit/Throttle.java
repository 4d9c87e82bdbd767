package io.mailyard.gateway.limit;

import io.mailyard.gateway.client.Client;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.redis.RedisCommands;
import io.mailyard.proto.common.Reason;
import io.smallrye.mutiny.Uni;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Supplier;

/** Slows down, by client address, the routes that need no token. */
@Singleton
public final class Throttle {
    // Gives 0, or the seconds until the oldest attempt lapses.
    private static final String ATTEMPT = SlidingWindow.LUA + """
            if is_full(KEYS[1], ARGV[1]) then
              return math.ceil((redis.call('ZRANGE', KEYS[1], 0, 0, 'WITHSCORES')[2] - now) / 1000000)
            end
            enter(KEYS[1], ARGV[2], 60)
            return 0
            """;

    private final RedisCommands redis;

    Throttle(RedisCommands redis) {
        this.redis = redis;
    }

    public <T> Uni<T> countingAll(ThrottleSettings.Allowance allowance, Client client, Supplier<Uni<T>> attempt) {
        return enter(allowance, client, SlidingWindow.newMember()).chain(attempt::get);
    }

    /** The attempt is counted first and struck out if it succeeds, so that guesses sent together all count. */
    public <T> Uni<T> countingFailures(ThrottleSettings.Allowance allowance, Client client, Supplier<Uni<T>> attempt) {
        String member = SlidingWindow.newMember();
        return enter(allowance, client, member)
                .chain(attempt::get)
                .call(() -> RedisCommands.bestEffort(
                        redis.send(Request.cmd(Command.ZREM, key(allowance, client), member))));
    }

    private Uni<Integer> enter(ThrottleSettings.Allowance allowance, Client client, String member) {
        return redis.eval(ATTEMPT, List.of(key(allowance, client)), allowance.perMinute(), member)
                .map(reply -> reply.toInteger())
                .invoke(seconds -> {
                    if (seconds > 0) {
                        throw Refusal.later(
                                Reason.REASON_RATE_LIMIT_EXCEEDED,
                                "Your address has made " + allowance.perMinute() + " attempts in a minute ("
                                        + allowance.setting() + ").",
                                seconds);
                    }
                });
    }

    private static String key(ThrottleSettings.Allowance allowance, Client client) {
        return "mailyard:throttle:" + allowance.setting() + ":" + client.network();
    }
}
