package io.mailyard.mailbox.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.platform.Times;
import io.mailyard.platform.Unis;
import io.mailyard.platform.tracing.Tracing;
import io.mailyard.proto.events.MailEvent;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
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

    /** Completes when Kafka has acknowledged every event. */
    Uni<Void> publish(List<MailEvent> events) {
        return publish(events, emailId -> "");
    }

    /** The event of an email that has a trace context carries it as a header. */
    Uni<Void> publish(List<MailEvent> events, UnaryOperator<String> traceparentOfEmail) {
        List<Uni<Void>> sends = events.stream()
                .map(event -> topic.sendMessage(Message.of(event.toByteArray())
                        .addMetadata(envelopeOf(event, traceparentOfEmail.apply(event.getEmailId())))))
                .toList();
        return Unis.all(sends);
    }

    // The binary content mode of CloudEvents' Kafka binding.
    private static OutgoingKafkaRecordMetadata<String> envelopeOf(MailEvent event, String traceparent) {
        RecordHeaders headers = new RecordHeaders();
        Map.of(
                        "ce_specversion",
                        "1.0",
                        "ce_id",
                        event.getId(),
                        "ce_source",
                        "/mailyard/mailbox",
                        "ce_type",
                        "io.mailyard.email." + MailEvents.wordFor(event.getType()),
                        "ce_time",
                        Times.fromProto(event.getTime()).toString(),
                        "ce_subject",
                        event.getEmailId(),
                        "content-type",
                        "application/protobuf")
                .forEach((name, value) -> headers.add(name, value.getBytes(UTF_8)));
        if (!traceparent.isEmpty()) {
            headers.add(Tracing.HEADER, traceparent.getBytes(UTF_8));
        }
        return OutgoingKafkaRecordMetadata.<String>builder()
                .withKey(event.getAddress())
                .withHeaders(headers)
                .build();
    }
}
