package io.mailyard.imap.session;

import io.mailyard.kafka.GroupMembership;
import io.mailyard.kafka.Records;
import io.mailyard.kafka.Topic;
import io.mailyard.model.EmailsStored;
import io.mailyard.proto.events.MailEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Events only wake sessions. What a session then reports comes from the mailbox, so a repeated event is harmless. */
@Singleton
public record EventConsumer(Sessions sessions) {
    @Incoming("imap-events")
    @NonBlocking
    public void consume(ConsumerRecords<byte[], byte[]> records) {
        Records.decode(records.records(Topic.MAIL_EVENTS.topicName()), MailEvent.parser(), any -> true).stream()
                .map(MailEvent::getMailboxId)
                .distinct()
                .forEach(sessions::onMail);
        Records.changes(records.records(Topic.CHANGES.topicName())).forEach(sessions::onChange);
    }

    void onStoredHere(@Observes EmailsStored stored) {
        stored.events().stream().map(MailEvent::getMailboxId).distinct().forEach(sessions::onMail);
    }

    @Singleton
    @Readiness
    @Identifier("imap-events")
    static final class Membership extends GroupMembership {
        private final Sessions sessions;

        Membership(Sessions sessions) {
            super("imap-events");
            this.sessions = sessions;
        }

        // The consumer starts at the end of the topics, so it may have missed events while it was away.
        @Override
        protected void onJoined() {
            sessions.onMissedEvents();
        }
    }
}
