package io.mailyard.mailbox.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.platform.Ids;
import io.mailyard.platform.Times;
import io.mailyard.platform.Unis;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.proto.mail.EmailSummary;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;

/** Writes the public topic. */
@Singleton
final class MailEventPublisher {
    private final MutinyEmitter<Record<String, byte[]>> topic;

    // The buffer is bounded by the intake, which waits for one batch before it sends the next.
    MailEventPublisher(
            @Channel("mailbox-events") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<Record<String, byte[]>> topic) {
        this.topic = topic;
    }

    /** Completes when Kafka has acknowledged every event. Blocked mail has none. */
    Uni<Void> received(List<Stored> emails) {
        List<Uni<Void>> sends = emails.stream()
                .filter(email -> !email.summary().getBlocked())
                .map(MailEventPublisher::eventOf)
                .map(event -> topic.send(Record.of(event.getAddress(), event.toByteArray())))
                .toList();
        return Unis.all(sends);
    }

    private static MailEvent eventOf(Stored stored) {
        EmailSummary email = stored.summary();
        return MailEvent.newBuilder()
                // Derived, not drawn, so that a replay publishes the same id.
                .setId(UUID.nameUUIDFromBytes(("received:" + email.getId()).getBytes(UTF_8))
                        .toString())
                .setType(MailEventType.MAIL_EVENT_TYPE_RECEIVED)
                .setTime(Times.toProto(Times.ofPosition(email.getPosition())))
                .setEmailId(email.getId())
                .setAddress(email.getAddress())
                .setTag(email.getTag())
                .setAccountId(Ids.orEmpty(stored.owner().accountId()))
                .setPosition(email.getPosition())
                .setFromEmail(email.getFromEmail())
                .setFromName(email.getFromName())
                .setSubject(email.getSubject())
                .setPreviewText(email.getPreviewText())
                .setHasAttachments(email.getHasAttachments())
                .build();
    }
}
