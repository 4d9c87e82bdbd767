package io.mailyard.mailbox.receive;

import io.mailyard.kafka.GroupMembership;
import io.mailyard.kafka.Records;
import io.mailyard.proto.events.MailEvent;
import io.quarkus.arc.properties.UnlessBuildProperty;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Wakes this replica's {@link StoreWaiters} for the emails that other replicas store. */
@Singleton
@UnlessBuildProperty(name = StoredEventConsumer.ENABLED, stringValue = "false", enableIfMissing = true)
public final class StoredEventConsumer {
    static final String ENABLED = "mp.messaging.incoming.mailbox-stored.enabled";

    private final StoreWaiters waiters;

    StoredEventConsumer(StoreWaiters waiters) {
        this.waiters = waiters;
    }

    @Incoming("mailbox-stored")
    @NonBlocking
    public void consume(ConsumerRecords<byte[], byte[]> records) {
        if (!waiters.isIdle()) {
            Records.decode(records, MailEvent.parser(), any -> true)
                    .forEach(event -> waiters.stored(event.getEmailId()));
        }
    }

    @Singleton
    @Readiness
    @Identifier("mailbox-stored")
    @UnlessBuildProperty(name = ENABLED, stringValue = "false", enableIfMissing = true)
    static final class Membership extends GroupMembership {
        Membership() {
            super("stored mail");
        }
    }
}
