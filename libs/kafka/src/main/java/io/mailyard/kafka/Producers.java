package io.mailyard.kafka;

import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Kafka's own producers. A channel's emitter would move each record through two
 * more threads, and cannot end a batch.
 */
@Singleton
public final class Producers {
    private static final Duration LAST_WRITE = Duration.ofSeconds(2);

    private final List<Producer<String, byte[]>> open = new CopyOnWriteArrayList<>();
    private final Map<String, Object> broker;

    Producers(@Identifier("default-kafka-broker") Map<String, Object> broker) {
        this.broker = broker;
    }

    /** It is idempotent, waits for all replicas, and is closed with the application. */
    public Producer<String, byte[]> open(String name, Map<String, Object> tuning) {
        Map<String, Object> config = new HashMap<>(broker);
        config.putAll(tuning);
        config.put(ProducerConfig.CLIENT_ID_CONFIG, name);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        Producer<String, byte[]> producer =
                new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
        open.add(producer);
        return producer;
    }

    /** Completes when Kafka has acknowledged the record, or the producer has given it up. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of both.
    public static CompletableFuture<Void> send(
            Producer<String, byte[]> producer, ProducerRecord<String, byte[]> record) {
        CompletableFuture<Void> acknowledged = new CompletableFuture<>();
        producer.send(record, (place, failure) -> {
            if (failure == null) {
                acknowledged.complete(null);
            } else {
                acknowledged.completeExceptionally(failure);
            }
        });
        return acknowledged;
    }

    /** Blocks until Kafka has acknowledged every record, and throws if it has not. */
    public static void sendAll(Producer<String, byte[]> producer, List<ProducerRecord<String, byte[]>> records) {
        List<CompletableFuture<Void>> sent = new ArrayList<>();
        for (ProducerRecord<String, byte[]> record : records) {
            CompletableFuture<Void> acknowledged = send(producer, record);
            sent.add(acknowledged);
            // With no broker in reach, each further send would wait for one anew.
            if (acknowledged.isCompletedExceptionally()) {
                break;
            }
        }
        producer.flush();
        sent.forEach(CompletableFuture::join);
    }

    @PreDestroy
    void close() {
        open.forEach(producer -> producer.close(LAST_WRITE));
    }
}
