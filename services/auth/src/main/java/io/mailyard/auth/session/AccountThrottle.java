package io.mailyard.auth.session;

import io.mailyard.async.Unis;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.redis.RedisCommands;
import io.mailyard.redis.SlidingWindow;
import io.mailyard.secrets.Secrets;
import io.mailyard.settings.Networks;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/**
 * Slows down guesses at one account that come from many client addresses. After too many failures, each address gets one
 * slow try a minute. So no stranger can use up the owner's try, and an address that has logged in before is not slowed.
 */
@Singleton
record AccountThrottle(RedisCommands redis, Vertx vertx, AccountThrottleSettings settings) {
    private static final Duration WINDOW = Duration.ofMinutes(15);
    private static final Duration TRUSTED_FOR = Duration.ofDays(90);
    private static final Duration DELAY = Duration.ofSeconds(2);

    // Gives 0 to go on, -1 to go on slowly, or the seconds until the next try.
    private static final String ADMIT = SlidingWindow.LUA + """
            if redis.call('EXISTS', KEYS[2]) == 1 or not is_full(KEYS[1], ARGV[1]) then return 0 end
            if redis.call('SET', KEYS[3], 1, 'NX', 'EX', 60) then return -1 end
            return math.max(1, redis.call('TTL', KEYS[3]))
            """;
    private static final String FAIL = SlidingWindow.LUA + """
            enter(KEYS[1], ARGV[1], ARGV[2])
            redis.call('ZREMRANGEBYRANK', KEYS[1], 0, -1 - ARGV[3])
            """;
    private static final String TRUST = "redis.call('SET', KEYS[1], 1, 'EX', ARGV[1])";

    Uni<Void> admit(String loginName, String clientIp) {
        List<String> keys =
                List.of(key(loginName), key(loginName, "trusted", clientIp), key(loginName, "tried", clientIp));
        return redis.eval(ADMIT, keys, settings.failures())
                .map(reply -> reply.toInteger())
                .chain(seconds -> {
                    if (seconds > 0) {
                        throw Refusal.later(
                                Reason.REASON_RATE_LIMIT_EXCEEDED,
                                "This email has had too many wrong passwords, so your address gets one try a minute (MAILYARD_THROTTLE_ACCOUNT).",
                                seconds);
                    }
                    return seconds == 0 ? Unis.done() : Unis.pause(vertx, DELAY);
                });
    }

    Uni<Void> countFailure(String loginName) {
        return redis.eval(
                        FAIL,
                        List.of(key(loginName)),
                        SlidingWindow.newMember(),
                        WINDOW.toSeconds(),
                        settings.failures())
                .replaceWithVoid();
    }

    /** For an address from which the account's owner has just proved who they are. */
    Uni<Void> trust(String loginName, String clientIp) {
        return Unis.bestEffort(
                redis.eval(TRUST, List.of(key(loginName, "trusted", clientIp)), TRUSTED_FOR.toSeconds()));
    }

    private static String key(String loginName) {
        return "mailyard:throttle:account:" + Secrets.hash(loginName);
    }

    private static String key(String loginName, String fact, String clientIp) {
        return key(loginName) + ":" + fact + ":"
                + Networks.literal(clientIp).map(Networks::clientKey).orElse("");
    }
}
