package io.mailyard.delivery.outbound;

import io.mailyard.database.outbox.Outbox;
import io.mailyard.database.outbox.OutboxRelay;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;

@Singleton
@Startup
public final class DeliveryOutbox extends Outbox {
    DeliveryOutbox(OutboxRelay relay) {
        super("delivery", relay);
    }
}
