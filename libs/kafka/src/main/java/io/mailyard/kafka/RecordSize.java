package io.mailyard.kafka;

import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Estimates what a record takes on a broker's disk. Asking the brokers would need a right over the whole cluster. */
final class RecordSize {

    /** A record's framing and a batch's header, as if each record were a batch. */
    private static final int OVERHEAD = 72;

    private RecordSize() {}

    /** The mean of the partition's latest records, in bytes. Zero if it has none. It blocks. */
    static double ofLatest(Map<String, Object> broker, TopicPartition partition, long start, long end) {
        if (start == end) {
            return 0;
        }
        try (PartitionReader reader =
                new PartitionReader(broker, partition, Math.max(start, end - PartitionReader.MOST_RECORDS), end)) {
            return reader.next().stream().mapToInt(RecordSize::of).average().orElse(0);
        }
    }

    private static int of(ConsumerRecord<byte[], byte[]> record) {
        int headers = Stream.of(record.headers().toArray())
                .mapToInt(header -> 2 + header.key().length() + (header.value() == null ? 0 : header.value().length))
                .sum();
        return OVERHEAD + record.serializedKeySize() + record.serializedValueSize() + headers;
    }
}
