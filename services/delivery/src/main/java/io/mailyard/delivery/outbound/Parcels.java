package io.mailyard.delivery.outbound;

import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.outbox.Transactions;
import io.mailyard.delivery.retry.DueRows;
import io.mailyard.delivery.retry.Lanes;
import io.mailyard.delivery.retry.Waiting;
import io.mailyard.platform.Unis;
import io.mailyard.platform.kafka.Topic;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.DeliveryState;
import io.mailyard.proto.mail.OutboundMail;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlClient;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Finds, leases and settles parcels. Any number of replicas may do so at once. */
@Singleton
final class Parcels {
    /** Far shorter than an attempt may take, and renewed while it runs, so that a dead replica's mail soon moves on. */
    static final Duration LEASE = Duration.ofSeconds(30);

    private static final DueRows ROWS = new DueRows("delivery.parcels", "lane_id");

    private final Pool database;
    private final Transactions transactions;

    Parcels(Pool database, Transactions.Factory transactions) {
        this.database = database;
        this.transactions = transactions.in("delivery");
    }

    /** First attempts first, then the longest overdue. */
    Uni<List<Waiting>> waiting() {
        return Sql.of("select lane, account_id, due_in_millis from (?) first", ROWS.firstOfEachLane())
                .add("join delivery.parcels p using (id) join delivery.outbound_mails m on m.id = p.mail_id")
                .add("order by attempts > 0, due_in_millis")
                .list(database, Waiting::of);
    }

    Uni<List<Parcel>> claim(Map<Lanes.Lane, Integer> places) {
        return Sql.of("update delivery.parcels p set claim = gen_random_uuid(), next_attempt_at = ?", after(LEASE))
                .add("from delivery.outbound_mails m where m.id = p.mail_id and p.id = any(?)", ROWS.lock(places))
                .add("returning p.id, claim, lane_id, account_id, mail, recipients, attempts")
                .list(
                        database,
                        row -> new Parcel(
                                row.getUUID("id"),
                                row.getUUID("claim"),
                                new Lanes.Lane(row.getUUID("lane_id"), row.getUUID("account_id")),
                                Rows.message(row, "mail", OutboundMail.parser()),
                                List.of(row.getArrayOfStrings("recipients")),
                                row.getInteger("attempts") + 1));
    }

    Uni<Integer> renew(List<Parcel> held) {
        return Sql.of("update delivery.parcels set next_attempt_at = ?", after(LEASE))
                .add(
                        "where (id, claim) in (select * from unnest(?::uuid[], ?::uuid[]))",
                        held.stream().map(Parcel::id).toArray(UUID[]::new),
                        held.stream().map(Parcel::claim).toArray(UUID[]::new))
                .update(database);
    }

    /** The parcel's new state, the reports and the bounce commit together. Without the claim, it does nothing. */
    Uni<Void> record(Trip trip, Optional<AcceptedMail> bounce) {
        UUID mail = trip.parcel().mailId();
        // The lock makes sure that, of two last parcels, one sees the other gone.
        return database.withTransaction(transaction -> Sql.of(
                                "select from delivery.outbound_mails where id = ? for update", mail)
                        .update(transaction)
                        .chain(() -> settle(trip).update(transaction))
                        .chain(held -> held == 0 ? Unis.done() : publish(transaction, trip, bounce))
                        .call(() -> OutboundQueue.finish(Sql.of(
                                        "id = ? and not exists (select from delivery.parcels where mail_id = ?)",
                                        mail,
                                        mail))
                                .update(transaction)))
                .invoke(transactions::committed);
    }

    private static Sql settle(Trip trip) {
        String[] deferred =
                trip.in(DeliveryState.DELIVERY_STATE_DEFERRED).keySet().toArray(String[]::new);
        Sql change = deferred.length == 0
                ? Sql.of("delete from delivery.parcels")
                : Sql.of(
                        "update delivery.parcels set claim = null, attempts = ?, recipients = ?, next_attempt_at = ?",
                        trip.parcel().attempt(),
                        deferred,
                        after(trip.pause().orElseThrow()));
        return change.add(
                "where id = ? and claim = ?", trip.parcel().id(), trip.parcel().claim());
    }

    private Uni<Void> publish(SqlClient transaction, Trip trip, Optional<AcceptedMail> bounce) {
        String key = trip.parcel().mail().getSender().getAccountId();
        return Unis.inTurn(
                        trip.reports(),
                        report -> transactions.publish(transaction, Topic.DELIVERY_REPORTS, key, report))
                .call(() -> Unis.inTurn(
                        bounce.stream().toList(),
                        notice -> transactions.publish(transaction, Topic.ACCEPTED_MAIL, key, notice)))
                .replaceWithVoid();
    }

    private static Sql after(Duration pause) {
        return Sql.of("now() + ?::bigint * interval '1 millisecond'", pause.toMillis());
    }
}
