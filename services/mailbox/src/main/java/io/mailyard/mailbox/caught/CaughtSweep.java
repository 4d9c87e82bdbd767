package io.mailyard.mailbox.caught;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.store.CaughtMails;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Keeps caught mail within its cap on count. Its age is a retention like any other. Any number of replicas may run it. */
@Singleton
final class CaughtSweep extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofSeconds(2);
    private static final Duration WHILE_EMPTY = Duration.ofSeconds(10);

    private final Database database;
    private final CaughtChanges changes;
    private final CaughtCaps caps;

    CaughtSweep(Database database, CaughtChanges changes, CaughtCaps caps) {
        super("caught-sweep", EVERY, WHILE_EMPTY);
        this.database = database;
        this.changes = changes;
        this.caps = caps;
    }

    @Override
    protected Duration turn() {
        long mails = Unis.await(CaughtMails.removeAbandoned(database));
        if (mails > caps.mails()) {
            Unis.await(changes.prune(caps.mails()));
        }
        return mails == 0 ? WHILE_EMPTY : EVERY;
    }
}
