package io.mailyard.domains;

import io.mailyard.database.outbox.Outbox;
import io.mailyard.database.outbox.OutboxRelay;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;

@Singleton
@Startup
public final class DomainsOutbox extends Outbox {
    DomainsOutbox(OutboxRelay relay) {
        super("domains", relay);
    }
}
