package io.mailyard.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads a part of one partition, outside any group. It blocks. */
public final class PartitionReader implements AutoCloseable {
    /** No more than any consumer's own batch. */
    static final int MOST_RECORDS = 100;

    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final TopicPartition partition;
    private final long end;

    /** Records that Kafka no longer has are passed over. */
    public PartitionReader(Map<String, Object> broker, TopicPartition partition, long first, long end) {
        Map<String, Object> config = new HashMap<>(broker);
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, MOST_RECORDS);
        this.consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.partition = partition;
        this.end = end;
        consumer.assign(List.of(partition));
        consumer.seek(partition, first);
    }

    /** The offset of the next record to read. */
    public long position() {
        return consumer.position(partition, TIMEOUT);
    }

    /** A batch, which is empty if Kafka does not answer in time. */
    public List<ConsumerRecord<byte[], byte[]>> next() {
        return consumer.poll(TIMEOUT).records(partition).stream()
                .filter(record -> record.offset() < end)
                .toList();
    }

    @Override
    public void close() {
        consumer.close();
    }
}
