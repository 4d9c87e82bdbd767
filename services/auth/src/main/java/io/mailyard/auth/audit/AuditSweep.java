package io.mailyard.auth.audit;

import io.mailyard.database.Database;
import io.mailyard.database.LogTable;
import io.mailyard.lifecycle.BackgroundLoop;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Keeps the audit log within its limits. Any number of replicas may run it. */
@Singleton
final class AuditSweep extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofMinutes(10);
    private static final LogTable TABLE = new LogTable("auth.audit_log", "action = 'login.failed'");

    private final Database database;
    private final AuditSettings settings;

    AuditSweep(Database database, AuditSettings settings) {
        super("audit-log-sweep", Duration.ofMinutes(1), EVERY);
        this.database = database;
        this.settings = settings;
    }

    @Override
    protected Duration turn() {
        TABLE.trim(database, settings.keep(), settings.mostFailedLogins());
        return EVERY;
    }
}
