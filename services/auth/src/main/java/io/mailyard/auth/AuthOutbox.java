package io.mailyard.auth;

import io.mailyard.database.outbox.Outbox;
import io.mailyard.database.outbox.OutboxRelay;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;

@Singleton
@Startup
public final class AuthOutbox extends Outbox {
    AuthOutbox(OutboxRelay relay) {
        super("auth", relay);
    }
}
