package io.mailyard.mailbox.retention;

import io.mailyard.async.Unis;
import io.mailyard.blobs.BlobStore;
import io.mailyard.database.Database;
import io.mailyard.kafka.Topic;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.mailbox.store.Tombstones;
import io.mailyard.telemetry.Meters;
import io.micrometer.core.instrument.Counter;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Removes expired mail and frees its blobs, in short steps that hold no lock for long. Any number of replicas may run it. */
@Singleton
final class RetentionSweep extends BackgroundLoop {
    private static final int STEP = 500;
    private static final Duration EVERY = Duration.ofSeconds(2);

    /** A day more than Kafka keeps the record that could bring the email back. */
    private static final Duration TOMBSTONE_LIFE =
            Topic.ACCEPTED_MAIL.retention().plusDays(1);

    private final Counter expiredMail = Meters.counter("mailyard.mail.expired", "Mails removed after their retention");
    private final Database database;
    private final BlobStore blobs;

    RetentionSweep(Database database, BlobStore blobs) {
        super("retention-sweep", Duration.ZERO, EVERY);
        this.database = database;
        this.blobs = blobs;
    }

    @Override
    protected Duration turn() throws IOException {
        int expired = Unis.await(Removal.removeExpired(database, STEP));
        expiredMail.increment(expired);
        int freed = freeBlobs();
        int forgotten = Unis.await(Tombstones.forgetOlderThan(database, TOMBSTONE_LIFE, STEP));
        return List.of(expired, freed, forgotten).contains(STEP) ? Duration.ZERO : EVERY;
    }

    // No record in Kafka can still need such a blob: it was its email's alone, and the tombstone stops a replay.
    private int freeBlobs() throws IOException {
        List<Tombstones.Blob> freeable = Unis.await(Tombstones.blobsToFree(database, STEP));
        for (Tombstones.Blob blob : freeable) {
            blobs.delete(blob.key());
        }
        return freeable.isEmpty() ? 0 : Unis.await(Tombstones.markFreed(database, freeable));
    }
}
