package io.mailyard.mailbox.send;

import io.mailyard.async.Unis;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.Reason;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;

/** Counts a send, inside its transaction, toward the plan's daily cap and its thread's hourly one. */
@Singleton
final class SendCaps {
    private static final String TODAY = "(now() at time zone 'UTC')::date";

    private final int perThread;

    SendCaps(SendSettings settings) {
        this.perThread = settings.perThreadPerHour();
    }

    static Uni<Integer> forgetOld(SqlExecutor database) {
        return Sql.of("with old as (delete from mailbox.outside_use where day < " + TODAY + ")")
                .add("delete from mailbox.thread_sends where sent_at < now() - interval '1 hour'")
                .update(database);
    }

    Uni<Integer> count(Transaction transaction, Caller caller, int outsideRecipients, UUID thread) {
        return transaction
                .lock("sends of " + caller.getAccountId())
                .call(() -> outsideRecipients == 0 ? Unis.done() : countOutside(transaction, caller, outsideRecipients))
                .chain(() -> countInThread(transaction, thread));
    }

    private static Uni<Long> countOutside(Transaction transaction, Caller caller, long recipients) {
        return Sql.of(
                        "insert into mailbox.outside_use values (?, " + TODAY + ", ?)",
                        Callers.account(caller),
                        recipients)
                .add("on conflict (account_id, day) do update")
                .add("set recipients = outside_use.recipients + excluded.recipients returning recipients")
                .single(transaction, row -> row.getLong(0))
                .invoke(used -> checkPlan(caller.getPlan(), used, recipients));
    }

    static void checkPlan(Plan plan, long used, long recipients) {
        if (!plan.hasOutsideRecipients() || used <= plan.getOutsideRecipients()) {
            return;
        }
        long cap = plan.getOutsideRecipients();
        if (recipients > cap) {
            throw Refusal.planLimit(plan, cap, used - recipients, "recipients outside this server, a day,");
        }
        Instant now = Instant.now();
        throw Refusal.later(
                Reason.REASON_SEND_QUOTA_EXCEEDED,
                "The " + plan.getName() + " plan may send to " + cap + " recipients outside this server a day, and has "
                        + Math.max(0, cap - used + recipients) + " left until midnight UTC. Nothing was sent.",
                (int) Duration.between(now, now.truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(1)))
                                .toSeconds()
                        + 1);
    }

    // The wait is for the send that would be the last of a full hour to lapse; 0 where there is none.
    private Uni<Integer> countInThread(Transaction transaction, UUID thread) {
        return Sql.of("select cast(coalesce(max(ceil(extract(epoch from sent_at - now())) + 3600), 0) as bigint)")
                .add("from (select sent_at from mailbox.thread_sends where thread_id = ?", thread)
                .add("order by sent_at desc offset ? limit 1) as last", perThread - 1)
                .single(transaction, row -> row.getLong(0))
                .invoke(seconds -> {
                    if (seconds > 0) {
                        throw Refusal.later(
                                Reason.REASON_THREAD_LIMIT_REACHED,
                                "This inbox has sent " + perThread + " mails in this thread within an hour, which looks"
                                        + " like a loop (MAILYARD_SEND_THREAD_LIMIT). Nothing was sent.",
                                seconds.intValue());
                    }
                })
                .chain(() -> Sql.of("insert into mailbox.thread_sends values (?)", thread)
                        .update(transaction));
    }
}
