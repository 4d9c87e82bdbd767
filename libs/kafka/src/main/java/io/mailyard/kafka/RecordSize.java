package io.mailyard.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Estimates what a record takes on a broker's disk. Asking the brokers would need a right over the whole cluster. */
final class RecordSize {
    private static final int SAMPLE = 500;
    /** A record's framing and a batch's header, as if each record were a batch. */
    private static final int OVERHEAD = 72;

    private RecordSize() {}

    /** The mean of the partition's latest records, in bytes. Zero if it has none. It blocks. */
    static double ofLatest(Map<String, Object> broker, TopicPartition partition, long start, long end) {
        if (start == end) {
            return 0;
        }
        try (KafkaConsumer<byte[], byte[]> reader =
                new KafkaConsumer<>(broker, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            reader.assign(List.of(partition));
            reader.seek(partition, Math.max(start, end - SAMPLE));
            return reader.poll(Duration.ofSeconds(10)).records(partition).stream()
                    .mapToInt(RecordSize::of)
                    .average()
                    .orElse(0);
        }
    }

    private static int of(ConsumerRecord<byte[], byte[]> record) {
        int headers = Stream.of(record.headers().toArray())
                .mapToInt(header -> 2 + header.key().length() + (header.value() == null ? 0 : header.value().length))
                .sum();
        return OVERHEAD + record.serializedKeySize() + record.serializedValueSize() + headers;
    }
}
