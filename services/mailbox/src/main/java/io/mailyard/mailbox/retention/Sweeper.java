package io.mailyard.mailbox.retention;

import io.mailyard.blobs.BlobStore;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.archive.ArchiveUse;
import io.mailyard.mailbox.draft.DraftRows;
import io.mailyard.mailbox.idempotency.Receipts;
import io.mailyard.mailbox.send.SendCaps;
import io.mailyard.platform.kafka.Topic;
import io.mailyard.platform.metrics.Meters;
import io.micrometer.core.instrument.Counter;
import io.quarkus.logging.Log;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Frees what has outlived its use, in short steps that hold no lock for long. Any number of replicas may run it. */
@Singleton
@Startup
final class Sweeper {
    private static final int STEP = 500;
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    /** A day more than Kafka keeps the record that could bring the email back. */
    private static final Duration TOMBSTONE_LIFE =
            Topic.ACCEPTED_MAIL.retention().plusDays(1);

    private record FreeableBlob(UUID emailId, String key) {}

    private final Counter expiredMail = Meters.counter("mailyard.mail.expired", "Mails removed after their retention");
    private final Pool database;
    private final BlobStore blobs;

    Sweeper(Pool database, BlobStore blobs) {
        this.database = database;
        this.blobs = blobs;
    }

    @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void sweep() {
        try {
            boolean more = true;
            while (more) {
                more = List.of(expireEmails(), freeBlobs(), forgetTombstones()).contains(STEP);
            }
        } catch (IOException | RuntimeException e) {
            Log.warnf("The sweep stopped, and will go on later: %s", e);
        }
    }

    @Scheduled(every = "1h", delayed = "1m")
    void tidy() throws IOException {
        await(ArchiveUse.forgetOldHours(database));
        await(Receipts.forgetOld(database));
        await(SendCaps.forgetOld(database));
        await(DraftRows.forgetExpired(database));
        blobs.discardUploadsIdleSince(Instant.now().minus(Duration.ofDays(1)));
    }

    private int expireEmails() {
        Sql expired = Sql.of("id = any(array(select id from mailbox.emails where expires_at <= now()")
                .add("order by expires_at limit ? for update skip locked))", STEP);
        int removed = await(Removal.remove(database, expired));
        expiredMail.increment(removed);
        return removed;
    }

    // No record in Kafka can still need such a blob: it was its email's alone, and the tombstone stops a replay.
    private int freeBlobs() throws IOException {
        List<FreeableBlob> freeable =
                await(Sql.of("select id, blob_key from mailbox.tombstones where blob_key is not null limit ?", STEP)
                        .list(database, row -> new FreeableBlob(row.getUUID("id"), row.getString("blob_key"))));
        if (freeable.isEmpty()) {
            return 0;
        }
        for (FreeableBlob blob : freeable) {
            blobs.delete(blob.key());
        }
        Object ids = freeable.stream().map(FreeableBlob::emailId).toArray(UUID[]::new);
        return await(Sql.of("update mailbox.tombstones set blob_key = null where id = any(?)", ids)
                .update(database));
    }

    private int forgetTombstones() {
        return await(Sql.of("delete from mailbox.tombstones where id = any(array(select id from mailbox.tombstones")
                .add("where removed_at < now() - make_interval(hours => ?)", (int) TOMBSTONE_LIFE.toHours())
                .add("and blob_key is null order by removed_at limit ? for update skip locked))", STEP)
                .update(database));
    }

    private static <T> T await(Uni<T> step) {
        return step.await().atMost(PATIENCE);
    }
}
