package io.mailyard.mailbox.receive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.async.Batcher;
import io.mailyard.async.Blocking;
import io.mailyard.kafka.Producers;
import io.mailyard.kafka.Topic;
import io.mailyard.model.Times;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.telemetry.Tracing;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** Writes the public topic. */
@Singleton
public final class MailEventPublisher {
    private final Producer<String, byte[]> producer;
    private final Batcher<List<MailEvent>, Boolean> unawaited;

    // It lingers, and is flushed after each batch. So a batch costs one request, one sync to disk and one fetch for
    // each consumer.
    MailEventPublisher(Producers producers, Blocking blocking) {
        this.unawaited = new Batcher<>(
                Runnable::run,
                batches -> blocking.call(() -> {
                    publish(batches.stream().flatMap(List::stream).toList());
                    return Collections.nCopies(batches.size(), true);
                }));
        this.producer = producers.open(
                "mailbox-events",
                Map.of(
                        ProducerConfig.LINGER_MS_CONFIG, 1_000,
                        ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10,
                        ProducerConfig.MAX_BLOCK_MS_CONFIG, 15_000,
                        ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 30_000));
    }

    /** Blocks until Kafka has acknowledged every event. */
    public void publish(List<MailEvent> events) {
        publish(events, emailId -> "");
    }

    /** Does not wait for Kafka, so the events are lost if Kafka stays down, or if this process dies first. */
    void publishInBackground(List<MailEvent> events) {
        unawaited
                .submit(events)
                .subscribe()
                .with(sent -> {}, failure -> Log.debug("Mail events were not published", failure));
    }

    /** The event of an email that has a trace context carries it as a header. */
    void publish(List<MailEvent> events, UnaryOperator<String> traceparentOfEmail) {
        Producers.sendAll(
                producer,
                events.stream()
                        .map(event -> recordOf(event, traceparentOfEmail.apply(event.getEmailId())))
                        .toList());
    }

    // The binary content mode of CloudEvents' Kafka binding.
    private static ProducerRecord<String, byte[]> recordOf(MailEvent event, String traceparent) {
        RecordHeaders headers = new RecordHeaders();
        Map.of(
                        "ce_specversion",
                        "1.0",
                        "ce_id",
                        event.getId(),
                        "ce_source",
                        "/mailyard/mailbox",
                        "ce_type",
                        "io.mailyard.email." + UniqueIds.wordFor(event.getType()),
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
        return new ProducerRecord<>(
                Topic.MAIL_EVENTS.topicName(), null, event.getAddress(), event.toByteArray(), headers);
    }
}
