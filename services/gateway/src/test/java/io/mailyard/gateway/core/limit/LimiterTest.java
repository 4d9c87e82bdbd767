package io.mailyard.gateway.core.limit;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.TokenKind;
import io.mailyard.redis.RedisCommands;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The limiter on a real Redis, at dates of the test's choosing. */
class LimiterTest {
    static RealRedis server;
    static RedisCommands redis;

    final Caller caller = Caller.newBuilder()
            .setAccountId(UUID.randomUUID().toString())
            .setTokenKind(TokenKind.TOKEN_KIND_USER)
            .setPlan(Plan.newBuilder().setOpsPerMonth(2))
            .build();
    final Map<YearMonth, Long> savedOps = new ConcurrentHashMap<>();

    @BeforeAll
    static void start() throws IOException {
        server = new RealRedis();
        redis = server.commands();
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @Test
    void theQuotaStartsAfreshAtMidnightUtcOnTheFirst() {
        String lastMoment = "2030-12-31T23:59:59.999Z";
        admit(lastMoment);
        admit(lastMoment);

        LimitResult refused = admit(lastMoment);
        assertThat(refused.verdict()).isEqualTo(LimitResult.Verdict.QUOTA_SPENT);
        assertThat(refused.resetsAt()).isEqualTo("2031-01-01T00:00:00Z");

        LimitResult next = admit("2031-01-01T00:00:00Z");
        assertThat(next.verdict()).isEqualTo(LimitResult.Verdict.DEBITED);
        assertThat(next.remaining()).hasValue(1);
        assertThat(next.resetsAt()).isEqualTo("2031-02-01T00:00:00Z");
    }

    @Test
    void anOpIsGivenBackToTheMonthThatItWasTakenFrom() {
        LimitResult december = admit("2030-12-31T23:59:59.999Z");
        admit("2031-01-01T00:00:00Z");

        limiterAt("2031-01-01T00:00:00Z").refund(december).await().indefinitely();

        assertThat(savedOps).isEqualTo(Map.of(YearMonth.of(2030, 12), 0L, YearMonth.of(2031, 1), 1L));
    }

    private LimitResult admit(String time) {
        return limiterAt(time).admit(caller, true).await().indefinitely();
    }

    private Limiter limiterAt(String time) {
        SavedOps saved = new SavedOps() {
            @Override
            public Uni<Long> saved(String accountId, YearMonth month) {
                return Uni.createFrom().item(savedOps.getOrDefault(month, 0L));
            }

            @Override
            public void note(String accountId, YearMonth month, long used) {
                savedOps.put(month, used);
            }
        };
        return new Limiter(redis, saved, Clock.fixed(Instant.parse(time), ZoneOffset.ofHours(9)));
    }
}
