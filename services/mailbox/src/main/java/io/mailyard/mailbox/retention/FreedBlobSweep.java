package io.mailyard.mailbox.retention;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.store.Tombstones;
import io.mailyard.rawmail.RawMail;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * Deletes the blobs of removed mail. No record in Kafka can still need one, since a tombstone stops a replay. Any number
 * of replicas may run it.
 */
@Singleton
final class FreedBlobSweep extends BackgroundLoop {
    private static final int STEP = 500;
    private static final Duration EVERY = Duration.ofSeconds(2);

    private final Database database;
    private final RawMail rawMail;

    FreedBlobSweep(Database database, RawMail rawMail) {
        super("freed-blob-sweep", Duration.ZERO, EVERY);
        this.database = database;
        this.rawMail = rawMail;
    }

    @Override
    protected Duration turn() {
        List<Tombstones.Blob> blobs = Unis.await(Tombstones.blobsToFree(database, STEP));
        if (!blobs.isEmpty()) {
            Set<String> failed =
                    rawMail.deleteEach(blobs.stream().map(Tombstones.Blob::key).toList());
            Unis.await(Tombstones.markFreed(
                    database,
                    blobs.stream().filter(blob -> !failed.contains(blob.key())).toList()));
            Unis.await(Tombstones.tryLater(
                    database,
                    blobs.stream().filter(blob -> failed.contains(blob.key())).toList()));
        }
        return blobs.size() == STEP ? Duration.ZERO : EVERY;
    }
}
