package io.mailyard.logins;

import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.redis.RedisCommands;
import io.mailyard.redis.SlidingWindow;
import io.mailyard.settings.Networks;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.util.List;
import java.util.function.Supplier;

/** Slows down, by client address, the ways in that need no token. */
@Singleton
public record Throttle(RedisCommands redis) {
    private static final String UNCOUNTED = "";
    // Gives 0, or the seconds until the oldest attempt lapses.
    private static final String ATTEMPT = SlidingWindow.LUA + """
            if is_full(KEYS[1], ARGV[1]) then
              return math.ceil((redis.call('ZRANGE', KEYS[1], 0, 0, 'WITHSCORES')[2] - now) / 1000000)
            end
            if ARGV[2] ~= '' then enter(KEYS[1], ARGV[2], 60) end
            return 0
            """;

    public <T> Uni<T> countingAll(ThrottleSettings.Allowance allowance, InetAddress client, Supplier<Uni<T>> attempt) {
        return enter(allowance, client, SlidingWindow.newMember()).chain(attempt::get);
    }

    /**
     * Only wrong credentials count. The window is checked again when the attempt ends, and a full one hides the
     * outcome, so guesses sent together learn no more than guesses sent in turn.
     */
    public <T> Uni<T> countingFailures(
            ThrottleSettings.Allowance allowance, InetAddress client, Supplier<Uni<T>> attempt) {
        return enter(allowance, client, UNCOUNTED)
                .chain(() -> attempt.get().onItemOrFailure().transformToUni((item, failure) -> {
                    boolean wrong = failure != null && Refusal.is(Reason.REASON_INVALID_CREDENTIALS, failure);
                    return enter(allowance, client, wrong ? SlidingWindow.newMember() : UNCOUNTED)
                            .chain(() -> failure == null
                                    ? Uni.createFrom().item(item)
                                    : Uni.createFrom().failure(failure));
                }));
    }

    private Uni<Integer> enter(ThrottleSettings.Allowance allowance, InetAddress client, String member) {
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

    private static String key(ThrottleSettings.Allowance allowance, InetAddress client) {
        return "mailyard:throttle:" + allowance.setting() + ":" + Networks.clientKey(client);
    }
}
