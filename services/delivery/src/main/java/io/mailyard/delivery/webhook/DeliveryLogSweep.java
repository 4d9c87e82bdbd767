package io.mailyard.delivery.webhook;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.lifecycle.BackgroundLoop;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;

/** Deletes finished deliveries, with their attempts, when their time in the log is up. */
@Singleton
final class DeliveryLogSweep extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofSeconds(10);
    private static final int STEP = 1_000;

    private final Database database;
    private final Duration keepLog;

    DeliveryLogSweep(Database database, WebhookSettings settings) {
        super("webhook-log-sweep", EVERY, EVERY);
        this.database = database;
        this.keepLog = settings.keepLog();
    }

    @Override
    protected Duration turn() {
        Sql old = Sql.of("delete from delivery.deliveries where id = any(array(select id from delivery.deliveries")
                .add(
                        "where created_at < ? and next_attempt_at is null",
                        Instant.now().minus(keepLog))
                .add("order by created_at limit ? for update skip locked))", STEP);
        return Unis.await(old.update(database)) == STEP ? Duration.ZERO : EVERY;
    }
}
