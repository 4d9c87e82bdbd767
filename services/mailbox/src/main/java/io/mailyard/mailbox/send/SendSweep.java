package io.mailyard.mailbox.send;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.lifecycle.BackgroundLoop;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Deletes expired drafts, old outcomes of drafts, and the counts of sends that no cap looks at any more. */
@Singleton
final class SendSweep extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofHours(1);

    private final Database database;

    SendSweep(Database database) {
        super("send-sweep", Duration.ofMinutes(1), EVERY);
        this.database = database;
    }

    @Override
    protected Duration turn() {
        Unis.await(SendCaps.forgetOld(database)
                .chain(() -> DraftRows.forgetExpired(database))
                .chain(() -> DraftOutcomes.forgetOld(database)));
        return EVERY;
    }
}
