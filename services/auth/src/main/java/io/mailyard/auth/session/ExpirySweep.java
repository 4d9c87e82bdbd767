package io.mailyard.auth.session;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.lifecycle.BackgroundLoop;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Deletes the tokens and sign-in links that have expired. They stopped working at that time. */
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
        Unis.await(Sql.of("delete from auth.tokens where expires_at < now()").update(database));
        Unis.await(Sql.of("delete from auth.sign_in_links where expires_at < now()")
                .update(database));
        return EVERY;
    }
}
