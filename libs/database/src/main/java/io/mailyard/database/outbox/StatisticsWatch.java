package io.mailyard.database.outbox;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Statistics;
import io.mailyard.lifecycle.BackgroundLoop;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Runs {@link Statistics} on the schemas of this JVM, each of which has an outbox. */
@Singleton
final class StatisticsWatch extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofSeconds(2);

    private final Database database;
    private final OutboxRelay relay;

    StatisticsWatch(Database database, OutboxRelay relay) {
        super("table-statistics", EVERY, Duration.ofSeconds(10));
        this.database = database;
        this.relay = relay;
    }

    @Override
    protected Duration turn() {
        Unis.await(Statistics.renewOutgrown(database, relay.schemas()));
        return EVERY;
    }
}
