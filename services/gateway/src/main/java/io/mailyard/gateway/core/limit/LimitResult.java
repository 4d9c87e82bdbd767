package io.mailyard.gateway.core.limit;

import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.Reason;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.OptionalLong;

/**
 * What the limiter made of one request.
 *
 * @param used the account's Ops this month, with this request's if it was debited
 */
public record LimitResult(Verdict verdict, Caller caller, YearMonth month, long used) {
    /** Named as the limiter's script names them. */
    enum Verdict {
        ADMITTED,
        DEBITED,
        TOO_FAST,
        QUOTA_SPENT
    }

    public OptionalLong quota() {
        return caller.getPlan().hasOpsPerMonth()
                ? OptionalLong.of(caller.getPlan().getOpsPerMonth())
                : OptionalLong.empty();
    }

    public OptionalLong remaining() {
        return quota().stream().map(quota -> Math.max(0, quota - used)).findFirst();
    }

    public Instant resetsAt() {
        return month.plusMonths(1).atDay(1).atStartOfDay(ZoneOffset.UTC).toInstant();
    }

    public void checkAdmitted() {
        Plan plan = caller.getPlan();
        if (verdict == Verdict.TOO_FAST) {
            throw Refusal.later(
                    Reason.REASON_RATE_LIMIT_EXCEEDED,
                    "The " + plan.getName() + " plan allows " + plan.getRequestsPerSecond() + " requests a second.",
                    1);
        }
        if (verdict == Verdict.QUOTA_SPENT) {
            throw new Refusal(
                    Reason.REASON_OPS_QUOTA_EXCEEDED,
                    "This month's " + plan.getOpsPerMonth() + " Ops are spent. The quota resets at " + resetsAt()
                            + ".");
        }
    }
}
