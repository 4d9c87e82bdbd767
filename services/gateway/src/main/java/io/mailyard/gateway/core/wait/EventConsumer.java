package io.mailyard.gateway.core.wait;

import io.mailyard.kafka.GroupMembership;
import io.mailyard.kafka.Records;
import io.mailyard.kafka.Topic;
import io.mailyard.model.EmailsStored;
import io.mailyard.proto.audit.AuditEvent;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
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

    private final Waiters waiters;
    private final LiveFeeds live;
    private final ChangeStreams changes;

    EventConsumer(Waiters waiters, LiveFeeds live, ChangeStreams changes) {
        this.changes = changes;
        this.live = live;
        this.waiters = waiters;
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
            changes.hear(mail.getAccountId(), ChangeStreams.Kind.MAIL);
            changes.hear(mail.getAddress(), ChangeStreams.Kind.MAIL);
        }
        for (Change change : Records.changes(records.records(Topic.CHANGES.topicName()))) {
            if (change.getType() != ChangeType.CHANGE_TYPE_MAIL_CHANGED) {
                keys.add(Waiters.changesOf(change.getAccountId()));
            }
            live.hear(change);
            boolean ofMail =
                    change.getType() == ChangeType.CHANGE_TYPE_MAIL_CHANGED || change.hasDraft() || change.hasCaught();
            changes.hear(change.getAccountId(), ofMail ? ChangeStreams.Kind.MAIL : ChangeStreams.Kind.ACCOUNT);
        }
        for (AuditEvent entry :
                Records.decode(records.records(Topic.AUDIT.topicName()), AuditEvent.parser(), any -> true)) {
            changes.hear(entry.getAccountId(), ChangeStreams.Kind.ACCOUNT);
        }
        keys.forEach(waiters::wake);
    }

    void onStoredHere(@Observes EmailsStored stored) {
        if (early.size() > MOST_REMEMBERED) {
            early.clear();
        }
        Set<String> keys = new HashSet<>();
        for (MailEvent mail : stored.events()) {
            early.add(mail.getId());
            changes.hear(mail.getAccountId(), ChangeStreams.Kind.MAIL);
            addKeys(mail, keys);
        }
        keys.forEach(waiters::wake);
    }

    private static void addKeys(MailEvent mail, Set<String> keys) {
        keys.add(Waiters.mailOf(mail.getAddress()));
        keys.add(Waiters.mailOf(mail.getAccountId()));
    }

    @Singleton
    @Readiness
    @Identifier("gateway-events")
    static final class Membership extends GroupMembership {
        private final Waiters waiters;

        Membership(Waiters waiters) {
            super("events");
            this.waiters = waiters;
        }

        // The consumer starts at the end of the topics, so it may have missed events while it was away.
        @Override
        protected void onJoined() {
            waiters.wakeAll();
        }
    }
}
