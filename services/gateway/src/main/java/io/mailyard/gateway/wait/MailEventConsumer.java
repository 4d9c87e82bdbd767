package io.mailyard.gateway.wait;

import com.google.protobuf.InvalidProtocolBufferException;
import io.mailyard.platform.kafka.GroupMembership;
import io.mailyard.proto.events.MailEvent;
import io.quarkus.logging.Log;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Events only wake waiters. What a waiter returns is decided by its cursor, so a lost or repeated event is harmless. */
@Singleton
public final class MailEventConsumer {
    private final Watches watches;

    MailEventConsumer(Watches watches) {
        this.watches = watches;
    }

    @Incoming("gateway-events")
    @NonBlocking
    public void consume(List<byte[]> records) {
        Set<String> keys = new HashSet<>();
        for (byte[] record : records) {
            try {
                keys.add(MailEvent.parseFrom(Objects.requireNonNullElse(record, new byte[0]))
                        .getAddress());
            } catch (InvalidProtocolBufferException e) {
                Log.warn("Skipped a record that is not a MailEvent");
            }
        }
        keys.forEach(watches::wake);
    }

    @Singleton
    @Readiness
    @Identifier("gateway-events")
    static final class Membership extends GroupMembership {
        private final Watches watches;

        Membership(Watches watches) {
            super("mail events");
            this.watches = watches;
        }

        // The consumer starts at the end of the topic, so it may have missed events while it was away.
        @Override
        protected void onJoined() {
            watches.wakeAll();
        }
    }
}
