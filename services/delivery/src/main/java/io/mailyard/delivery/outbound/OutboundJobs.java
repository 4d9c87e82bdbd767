package io.mailyard.delivery.outbound;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.delivery.retry.DueRows;
import io.mailyard.delivery.retry.InFlightLimits;
import io.mailyard.delivery.retry.NextDue;
import io.mailyard.kafka.Topic;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.DeliveryState;
import io.mailyard.proto.mail.OutboundMail;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Finds, leases and settles outbound jobs. Any number of replicas may do so at once. */
@Singleton
record OutboundJobs(Database database, DeliveryOutbox outbox) {
    /** Far shorter than an attempt may take, and renewed while it runs, so that a dead replica's mail soon moves on. */
    static final Duration LEASE = Duration.ofSeconds(30);

    private static final DueRows ROWS = new DueRows("delivery.parcels", "lane_id");

    /** First attempts first, then the longest overdue. */
    Uni<List<NextDue>> waiting() {
        return Sql.of("select lane, account_id, due_in_millis from (?) first", ROWS.firstOfEachLane())
                .add("join delivery.parcels p using (id) join delivery.outbound_mails m on m.id = p.mail_id")
                .add("order by attempts > 0, due_in_millis")
                .list(database, NextDue::of);
    }

    Uni<List<OutboundJob>> claim(Map<InFlightLimits.Lane, Integer> slots) {
        return Sql.of("update delivery.parcels p set claim = gen_random_uuid(), next_attempt_at = ?", after(LEASE))
                .add("from delivery.outbound_mails m where m.id = p.mail_id and p.id = any(?)", ROWS.lock(slots))
                .add("returning p.id, claim, lane_id, account_id, mail, recipients, attempts")
                .list(
                        database,
                        row -> new OutboundJob(
                                row.getUUID("id"),
                                row.getUUID("claim"),
                                new InFlightLimits.Lane(row.getUUID("lane_id"), row.getUUID("account_id")),
                                Rows.message(row, "mail", OutboundMail.parser()),
                                Rows.texts(row, "recipients"),
                                row.getInteger("attempts") + 1));
    }

    Uni<Integer> renew(List<OutboundJob> held) {
        return Sql.of("update delivery.parcels set next_attempt_at = ?", after(LEASE))
                .add(
                        "where (id, claim) in (select * from unnest(?::uuid[], ?::uuid[]))",
                        Sql.uuids(held, OutboundJob::id),
                        Sql.uuids(held, OutboundJob::claim))
                .update(database);
    }

    /** The job's new state, the reports and the bounce commit together. Without the claim, it does nothing. */
    Uni<Void> record(OutboundAttempt attempt, Optional<AcceptedMail> bounce) {
        UUID mail = attempt.job().mailId();
        // The lock makes sure that, of two last jobs, one sees the other gone.
        return database.transaction(transaction -> Sql.of(
                        "select from delivery.outbound_mails where id = ? for update", mail)
                .update(transaction)
                .chain(() -> settle(attempt).update(transaction))
                .chain(held -> held == 0 ? Unis.done() : publish(transaction, attempt, bounce))
                .call(() -> OutboundQueue.finish(Sql.of(
                                "id = ? and not exists (select from delivery.parcels where mail_id = ?)", mail, mail))
                        .update(transaction)));
    }

    private static Sql settle(OutboundAttempt attempt) {
        String[] deferred =
                attempt.in(DeliveryState.DELIVERY_STATE_DEFERRED).keySet().toArray(String[]::new);
        Sql change = deferred.length == 0
                ? Sql.of("delete from delivery.parcels")
                : Sql.of(
                        "update delivery.parcels set claim = null, attempts = ?, recipients = ?, next_attempt_at = ?",
                        attempt.job().attempt(),
                        deferred,
                        after(attempt.pause().orElseThrow()));
        return change.add(
                "where id = ? and claim = ?", attempt.job().id(), attempt.job().claim());
    }

    private Uni<Void> publish(Transaction transaction, OutboundAttempt attempt, Optional<AcceptedMail> bounce) {
        String key = attempt.job().mail().getSender().getAccountId();
        return Unis.inTurn(
                        attempt.reports(), report -> outbox.publish(transaction, Topic.DELIVERY_REPORTS, key, report))
                .call(() -> Unis.inTurn(
                        bounce.stream().toList(),
                        notice -> outbox.publish(
                                transaction,
                                Topic.ACCEPTED_MAIL,
                                notice.getRecipient().getAddress(),
                                notice)))
                .replaceWithVoid();
    }

    private static Sql after(Duration pause) {
        return Sql.of("now() + ?::bigint * interval '1 millisecond'", pause.toMillis());
    }
}
