package io.mailyard.mailbox.retention;

import io.mailyard.async.Unis;
import io.mailyard.blobs.BlobStore;
import io.mailyard.database.Database;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.mailboxes.ArchiveQuotaUsage;
import io.mailyard.mailbox.mailboxes.IdempotentCall;
import io.mailyard.mailbox.store.FolderChanges;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;

/** Deletes old archive counts, old changes of IMAP folders, old answers to requests with an Idempotency-Key, and abandoned uploads. */
@Singleton
final class HourlySweep extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofHours(1);

    private final Database database;
    private final BlobStore blobs;

    HourlySweep(Database database, BlobStore blobs) {
        super("hourly-sweep", Duration.ofMinutes(1), EVERY);
        this.database = database;
        this.blobs = blobs;
    }

    @Override
    protected Duration turn() throws IOException {
        Unis.await(ArchiveQuotaUsage.forgetOldHours(database).chain(() -> IdempotentCall.forgetOld(database)));
        Unis.await(FolderChanges.forgetOld(database));
        blobs.discardUploadsIdleSince(Instant.now().minus(Duration.ofDays(1)));
        return EVERY;
    }
}
