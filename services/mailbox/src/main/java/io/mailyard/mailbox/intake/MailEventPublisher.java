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
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;

/** Writes the public topic. */
@Singleton
final class MailEventPublisher {
    private final MutinyEmitter<byte[]> topic;

    // The buffer is bounded by the intake, which waits for one batch before it sends the next.
    MailEventPublisher(
            @Channel("mailbox-events") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) MutinyEmitter<byte[]> topic) {
        this.topic = topic;
    }

    /** Completes when Kafka has acknowledged every event. Blocked mail has none. */
    Uni<Void> received(List<Stored> emails) {
        List<Uni<Void>> sends = emails.stream()
                .filter(email -> !email.summary().getBlocked())
                .map(MailEventPublisher::eventOf)
                .map(event -> topic.sendMessage(Message.of(event.toByteArray()).addMetadata(envelopeOf(event))))
                .toList();
        return Unis.all(sends);
    }

    // The binary content mode of CloudEvents' Kafka binding.
    private static OutgoingKafkaRecordMetadata<String> envelopeOf(MailEvent event) {
        RecordHeaders headers = new RecordHeaders();
        Map.of(
                        "ce_specversion",
                        "1.0",
                        "ce_id",
                        event.getId(),
                        "ce_source",
                        "/mailyard/mailbox",
                        "ce_type",
                        "io.mailyard.email.received",
                        "ce_time",
                        Times.fromProto(event.getTime()).toString(),
                        "ce_subject",
                        event.getEmailId(),
                        "content-type",
                        "application/protobuf")
                .forEach((name, value) -> headers.add(name, value.getBytes(UTF_8)));
        return OutgoingKafkaRecordMetadata.<String>builder()
                .withKey(event.getAddress())
                .withHeaders(headers)
                .build();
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
                .setWorkspaceId(Ids.orEmpty(stored.owner().workspaceId()))
                .setMailboxId(email.getMailboxId())
                .setPosition(email.getPosition())
                .setFromEmail(email.getFromEmail())
                .setFromName(email.getFromName())
                .setSubject(email.getSubject())
                .setPreviewText(email.getPreviewText())
                .setHasAttachments(email.getHasAttachments())
                .addAllCodes(email.getCodesList())
                .setThreadId(email.getThreadId())
                .build();
    }
}
