package io.mailyard.redis;

import io.mailyard.model.Ids;
import java.util.concurrent.atomic.AtomicLong;

/** Lua that the limiter, the throttle and the cap on waits share. Redis's clock is used, so gateways need not agree. */
public final class SlidingWindow {
    /** Defines {@code now} in microseconds, and functions on a sorted set of members scored by when they lapse. */
    public static final String LUA = """
            local clock = redis.call('TIME')
            local now = clock[1] * 1000000 + clock[2]
            local function is_full(key, limit)
              redis.call('ZREMRANGEBYSCORE', key, '-inf', now)
              return redis.call('ZCARD', key) >= tonumber(limit)
            end
            local function enter(key, member, seconds)
              redis.call('ZADD', key, now + seconds * 1000000, member)
              redis.call('EXPIRE', key, seconds + 1)
            end
            """;

    private static final String PROCESS = Ids.next().toString().substring(24) + ":";
    private static final AtomicLong MEMBERS = new AtomicLong();

    private SlidingWindow() {}

    public static String newMember() {
        return PROCESS + MEMBERS.incrementAndGet();
    }
}
