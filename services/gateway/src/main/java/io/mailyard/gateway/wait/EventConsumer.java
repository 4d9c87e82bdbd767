package io.mailyard.gateway.wait;

import io.mailyard.platform.StoredHere;
import io.mailyard.platform.kafka.GroupMembership;
import io.mailyard.platform.kafka.Records;
import io.mailyard.platform.kafka.Topic;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.events.MailEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Events only wake waiters. A waiter's cursor and token decide what it gets, so a lost or repeated event is harmless. */
@Singleton
public final class EventConsumer {
    private static final int MOST_REMEMBERED = 100_000;

    /** Events that have woken their waiters already, and are yet to come through Kafka. */
    private final Set<String> early = ConcurrentHashMap.newKeySet();

    private final Watches watches;
    private final LiveFeeds live;

    EventConsumer(Watches watches, LiveFeeds live) {
        this.live = live;
        this.watches = watches;
    }

    @Incoming("gateway-events")
    @NonBlocking
    public void consume(ConsumerRecords<byte[], byte[]> records) {
        Set<String> keys = new HashSet<>();
        for (MailEvent mail :
                Records.decode(records.records(Topic.MAIL_EVENTS.topicName()), MailEvent.parser(), any -> true)) {
            if (!early.remove(mail.getId())) {
                addKeys(mail, keys);
            }
            live.hear(mail);
        }
        for (Change change : Records.changes(records.records(Topic.CHANGES.topicName()))) {
            keys.add(Watches.newsOf(change.getAccountId()));
            live.hear(change);
        }
        keys.forEach(watches::wake);
    }

    void onStoredHere(@Observes StoredHere stored) {
        if (early.size() > MOST_REMEMBERED) {
            early.clear();
        }
        Set<String> keys = new HashSet<>();
        for (MailEvent mail : stored.events()) {
            early.add(mail.getId());
            addKeys(mail, keys);
        }
        keys.forEach(watches::wake);
    }

    private static void addKeys(MailEvent mail, Set<String> keys) {
        keys.add(Watches.mailOf(mail.getAddress()));
        keys.add(Watches.mailOf(mail.getAccountId()));
    }

    @Singleton
    @Readiness
    @Identifier("gateway-events")
    static final class Membership extends GroupMembership {
        private final Watches watches;

        Membership(Watches watches) {
            super("events");
            this.watches = watches;
        }

        // The consumer starts at the end of the topics, so it may have missed events while it was away.
        @Override
        protected void onJoined() {
            watches.wakeAll();
        }
    }
}
