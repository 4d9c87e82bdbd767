package io.mailyard.mailbox.log;

import io.mailyard.database.Database;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.store.MailLog;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Keeps the mail log within its limits. Any number of replicas may run it. */
@Singleton
final class MailLogSweep extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofMinutes(1);

    private final Database database;
    private final MailLogSettings settings;

    MailLogSweep(Database database, MailLogSettings settings) {
        super("mail-log-sweep", EVERY, EVERY);
        this.database = database;
        this.settings = settings;
    }

    @Override
    protected Duration turn() {
        MailLog.TABLE.trim(database, settings.keep(), settings.mostOfStrangers());
        return EVERY;
    }
}
