package io.mailyard.gateway.core.limit;

import io.mailyard.model.Callers;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.TokenKind;
import io.mailyard.redis.RedisCommands;
import io.mailyard.redis.SlidingWindow;
import io.smallrye.mutiny.Uni;
import io.vertx.redis.client.Response;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;

/** An account's rate limit and Ops quota, as one atomic step in Redis that all replicas share. */
@Singleton
public final class Limiter {
    private static final long NONE = -1;

    // Gives {verdict, used}, or nil when the counter is missing and no count was passed to start it from.
    private static final String ADMIT = SlidingWindow.LUA + """
            local window, counter = KEYS[1], KEYS[2]
            local rate, quota, debit, member, saved = tonumber(ARGV[1]), tonumber(ARGV[2]), ARGV[3] == 'true', ARGV[4], ARGV[5]
            if saved ~= '-1' then redis.call('SET', counter, saved, 'NX', 'EX', 86400) end
            local used = tonumber(redis.call('GET', counter))
            if not used then return nil end
            if rate >= 0 then
              if is_full(window, rate) then return {'TOO_FAST', used} end
              enter(window, member, 1)
            end
            if not debit then return {'ADMITTED', used} end
            if quota >= 0 and used >= quota then return {'QUOTA_SPENT', used} end
            redis.call('EXPIRE', counter, 86400)
            return {'DEBITED', redis.call('INCR', counter)}
            """;
    private static final String REFUND = """
            if (tonumber(redis.call('GET', KEYS[1])) or 0) > 0 then return redis.call('DECR', KEYS[1]) end
            """;

    private final RedisCommands redis;
    private final SavedOps savedOps;
    private final Clock clock;

    @Inject
    Limiter(RedisCommands redis, SavedOps savedOps) {
        this(redis, savedOps, Clock.systemUTC());
    }

    Limiter(RedisCommands redis, SavedOps savedOps, Clock clock) {
        this.redis = redis;
        this.savedOps = savedOps;
        this.clock = clock;
    }

    /** Without Redis, a plan that has limits is refused as unavailable, and one that has none goes on uncounted. */
    public Uni<LimitResult> admit(Caller caller, boolean costsAnOp) {
        return admit(
                caller,
                caller.getPlan().hasRequestsPerSecond() ? caller.getPlan().getRequestsPerSecond() : NONE,
                costsAnOp);
    }

    /** For an admitted request that turns out to cost an Op. */
    public Uni<LimitResult> debit(Caller caller) {
        return admit(caller, NONE, true);
    }

    private Uni<LimitResult> admit(Caller caller, long rate, boolean costsAnOp) {
        Plan plan = caller.getPlan();
        boolean debit =
                costsAnOp && !Callers.isAnonymous(caller) && caller.getTokenKind() != TokenKind.TOKEN_KIND_SESSION;
        if (plan.hasRequestsPerSecond() || plan.hasOpsPerMonth()) {
            return step(caller, rate, debit, NONE);
        }
        LimitResult free = new LimitResult(LimitResult.Verdict.ADMITTED, caller, month(), 0);
        return debit
                ? step(caller, NONE, true, NONE).onFailure().recoverWithItem(free)
                : Uni.createFrom().item(free);
    }

    /** Reads the counter and changes nothing. */
    public Uni<LimitResult> usage(Caller caller) {
        return step(caller, NONE, false, NONE);
    }

    /** Gives the Op back, if one was taken. It never fails. */
    public Uni<LimitResult> refund(LimitResult result) {
        if (result.verdict() != LimitResult.Verdict.DEBITED) {
            return Uni.createFrom().item(result);
        }
        return redis.eval(REFUND, List.of(counterKey(result.caller(), result.month())))
                .map(used -> used == null
                        ? result
                        : noted(new LimitResult(
                                LimitResult.Verdict.ADMITTED, result.caller(), result.month(), used.toLong())))
                .onFailure()
                .recoverWithItem(result);
    }

    private Uni<LimitResult> step(Caller caller, long rate, boolean debit, long saved) {
        YearMonth month = month();
        long quota = caller.getPlan().hasOpsPerMonth() ? caller.getPlan().getOpsPerMonth() : NONE;
        List<String> keys = List.of("mailyard:rate:" + caller.getAccountId(), counterKey(caller, month));
        return redis.eval(ADMIT, keys, rate, quota, Boolean.toString(debit), SlidingWindow.newMember(), saved)
                .chain(reply -> reply == null
                        ? savedOps.saved(caller.getAccountId(), month).chain(count -> step(caller, rate, debit, count))
                        : Uni.createFrom().item(resultOf(reply, caller, month)));
    }

    private LimitResult resultOf(Response reply, Caller caller, YearMonth month) {
        LimitResult result = new LimitResult(
                LimitResult.Verdict.valueOf(reply.get(0).toString()),
                caller,
                month,
                reply.get(1).toLong());
        return result.verdict() == LimitResult.Verdict.DEBITED ? noted(result) : result;
    }

    private LimitResult noted(LimitResult result) {
        savedOps.note(result.caller().getAccountId(), result.month(), result.used());
        return result;
    }

    private YearMonth month() {
        return YearMonth.from(clock.instant().atOffset(ZoneOffset.UTC));
    }

    private static String counterKey(Caller caller, YearMonth month) {
        return "mailyard:ops:" + caller.getAccountId() + ":" + month;
    }
}
