package io.mailyard.delivery.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.blobs.BlobStore;
import io.mailyard.database.Sql;
import io.mailyard.delivery.smtp.Carrier;
import io.mailyard.platform.Blocking;
import io.mailyard.platform.Unis;
import io.mailyard.platform.kafka.Topic;
import io.mailyard.proto.mail.OutboundMail;
import io.quarkus.logging.Log;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlClient;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** Takes mail into the queue once, and clears up after it. */
@Singleton
public final class OutboundQueue {
    /** Kafka drops a segment when its newest record is old enough, and a segment can span as long again. */
    private static final Duration REMEMBER =
            Topic.OUTBOUND_MAIL.retention().multipliedBy(2).plusDays(1);

    private static final int STEP = 1_000;

    private final Pool database;
    private final Carrier carrier;
    private final BlobStore blobs;
    private final Blocking blocking;

    OutboundQueue(Pool database, Carrier carrier, BlobStore blobs, Blocking blocking) {
        this.database = database;
        this.carrier = carrier;
        this.blobs = blobs;
        this.blocking = blocking;
    }

    /** A mail that was added before, finished or not, changes nothing. */
    Uni<Void> add(OutboundMail mail) {
        UUID id = UUID.fromString(mail.getEmailId());
        UUID account = UUID.fromString(mail.getSender().getAccountId());
        Sql insert = Sql.of(
                "insert into delivery.outbound_mails (id, account_id, mail, blob_key) values (?, ?, ?, nullif(?, ''))"
                        + " on conflict do nothing",
                id,
                account,
                Buffer.buffer(mail.toByteArray()),
                mail.getRaw().getBlobKey());
        return database.withTransaction(transaction -> lock(transaction, account)
                .chain(() -> insert.update(transaction))
                .chain(added -> added == 0 ? Unis.done() : addParcels(transaction, id, account, mail))
                .call(() -> dropIfDeleted(transaction, account)));
    }

    /** Also for its mail that is still to come. An attempt that is running may finish, but reports nothing. */
    public Uni<Void> dropAccount(UUID account) {
        return database.withTransaction(transaction -> lock(transaction, account)
                .call(() -> Sql.of("insert into delivery.deleted_accounts values (?) on conflict do nothing", account)
                        .update(transaction))
                .call(() -> dropIfDeleted(transaction, account))
                .replaceWithVoid());
    }

    static Sql finish(Sql which) {
        return Sql.of(
                "update delivery.outbound_mails set mail = null, finished_at = now() where finished_at is null and ?",
                which);
    }

    @Scheduled(every = "10s", delayed = "10s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    Uni<Void> clearUp() {
        return removeSpentBlobs()
                .call(() -> Sql.of("delete from delivery.outbound_mails where id = any(array(")
                        .add(
                                "select id from delivery.outbound_mails where finished_at < ? and blob_key is null",
                                Instant.now().minus(REMEMBER).atOffset(ZoneOffset.UTC))
                        .add("limit ? for update skip locked))", STEP)
                        .update(database))
                .onFailure()
                .invoke(failure -> Log.warnf("Finished outbound mail waits to be cleared up: %s", failure))
                .onFailure()
                .recoverWithNull()
                .replaceWithVoid();
    }

    // A key is forgotten only after its blob is gone, so a crash in between leaves no litter.
    private Uni<Integer> removeSpentBlobs() {
        return Sql.of("select id, blob_key from delivery.outbound_mails")
                .add("where finished_at is not null and blob_key is not null limit ?", STEP)
                .list(database, row -> Map.entry(row.getUUID("id"), row.getString("blob_key")))
                .call(spent -> blocking.call(() -> {
                    for (Map.Entry<UUID, String> blob : spent) {
                        blobs.delete(blob.getValue());
                    }
                    return spent;
                }))
                .chain(spent -> Sql.of("update delivery.outbound_mails set blob_key = null where id = any(?)", (Object)
                                spent.stream().map(Map.Entry::getKey).toArray(UUID[]::new))
                        .update(database));
    }

    private Uni<Void> addParcels(SqlClient transaction, UUID id, UUID account, OutboundMail mail) {
        Map<String, List<String>> byDestination =
                mail.getRecipientsList().stream().distinct().collect(Collectors.groupingBy(carrier::destinationOf));
        return Unis.inTurn(
                        List.copyOf(byDestination.entrySet()),
                        parcel -> Sql.of(
                                        "insert into delivery.parcels (mail_id, lane_id, recipients) values (?, ?, ?)",
                                        id,
                                        UUID.nameUUIDFromBytes((account + parcel.getKey()).getBytes(UTF_8)),
                                        parcel.getValue().toArray(String[]::new))
                                .update(transaction))
                .replaceWithVoid();
    }

    private static Uni<Integer> dropIfDeleted(SqlClient transaction, UUID account) {
        Sql deleted = Sql.of("account_id = (select id from delivery.deleted_accounts where id = ?)", account);
        return Sql.of("with dropped as (? returning id)", finish(deleted))
                .add("delete from delivery.parcels where mail_id in (select id from dropped)")
                .update(transaction);
    }

    /** An account's mail and its deletion come on different topics, and so can come at the same time. */
    private static Uni<Integer> lock(SqlClient transaction, UUID account) {
        return Sql.of("select from pg_advisory_xact_lock(hashtextextended(?, 0))", "outbound " + account)
                .update(transaction);
    }
}
