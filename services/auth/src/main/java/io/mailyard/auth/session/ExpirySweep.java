package io.mailyard.auth.session;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.lifecycle.BackgroundLoop;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/** Deletes the tokens and links that have expired. They stopped working at that time. */
@Singleton
final class ExpirySweep extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofMinutes(10);

    private final Database database;

    ExpirySweep(Database database) {
        super("token-expiry", Duration.ofMinutes(1), EVERY);
        this.database = database;
    }

    @Override
    protected Duration turn() {
        for (String table : List.of("auth.tokens", "auth.sign_in_links", "auth.reset_links")) {
            Unis.await(
                    Sql.of("delete from " + table + " where expires_at < now()").update(database));
        }
        return EVERY;
    }
}
