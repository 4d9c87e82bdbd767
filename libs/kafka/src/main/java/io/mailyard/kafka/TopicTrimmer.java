package io.mailyard.kafka;

import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Removes records from the start of a topic, and never one that the topic's group has yet to read, which Kafka's own
 * retention would. It blocks. Any number of replicas may use it.
 */
@Singleton
public final class TopicTrimmer {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final long SMALLEST_SEGMENT = 1 << 20;
    private static final long LARGEST_SEGMENT = 128 << 20;

    /**
     * The offsets of one partition.
     *
     * @param young that of the first record that is too young to go
     */
    private record Span(TopicPartition partition, long start, long unread, long young, long end) {
        long removable() {
            return Math.min(unread, young);
        }
    }

    /** By their ids, since a topic can be made anew. */
    private final Set<String> configured = new HashSet<>();

    private final Map<String, Object> broker;

    TopicTrimmer(@Identifier("default-kafka-broker") Map<String, Object> broker) {
        this.broker = broker;
    }

    /** It takes the place of the topic's retention. True if no record of that age is left. */
    public boolean trimByAge(Topic topic, Duration age) {
        try (ConsumerProgress progress = new ConsumerProgress(broker, TIMEOUT)) {
            long segmentMillis = Math.max(1, Math.min(age.toMillis() / 3, TopicSettings.SEGMENT_AGE.toMillis()));
            configure(
                    progress,
                    topic,
                    Map.of(
                            TopicConfig.RETENTION_MS_CONFIG,
                            "-1",
                            TopicConfig.SEGMENT_MS_CONFIG,
                            Long.toString(segmentMillis)));
            List<Span> spans = spansOf(progress, topic, age);
            closeSegments(spans.stream()
                    .filter(span -> span.start() < span.end() && span.removable() == span.end())
                    .toList());
            delete(progress, spans, Span::removable);
            return spans.stream().allMatch(span -> span.unread() >= span.young());
        }
    }

    /** Each partition loses the same share. The youngest records stay, for the readers that commit nothing. */
    public void trimBySize(Topic topic, long bytes, Duration leastAge) {
        try (ConsumerProgress progress = new ConsumerProgress(broker, TIMEOUT)) {
            List<Span> spans = spansOf(progress, topic, leastAge);
            long segment = Math.max(SMALLEST_SEGMENT, Math.min(bytes / spans.size() / 8, LARGEST_SEGMENT));
            configure(progress, topic, Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, Long.toString(segment)));
            long records =
                    spans.stream().mapToLong(span -> span.end() - span.start()).sum();
            Span fullest = Collections.max(spans, Comparator.comparingLong(span -> span.end() - span.start()));
            double size = records * RecordSize.ofLatest(broker, fullest.partition(), fullest.start(), fullest.end());
            if (size > bytes) {
                delete(
                        progress,
                        spans,
                        span -> Math.min(
                                span.removable(), span.end() - (long) ((span.end() - span.start()) * (bytes / size))));
            }
        }
    }

    private static List<Span> spansOf(ConsumerProgress progress, Topic topic, Duration age) {
        String name = topic.topicName();
        Map<TopicPartition, Long> starts = progress.offsets(name, OffsetSpec.earliest());
        Map<TopicPartition, Long> ends = progress.offsets(name, OffsetSpec.latest());
        Map<TopicPartition, Long> unread = progress.nextToRead(name, topic.group());
        Map<TopicPartition, Long> young = progress.offsets(
                name,
                OffsetSpec.forTimestamp(Math.max(0, Instant.now().minus(age).toEpochMilli())));
        // A partition with no record that is young enough answers -1.
        young.values().removeIf(offset -> offset < 0);
        List<Span> spans = new ArrayList<>();
        starts.forEach((partition, start) -> {
            long end = ends.getOrDefault(partition, start);
            spans.add(new Span(
                    partition, start, unread.getOrDefault(partition, start), young.getOrDefault(partition, end), end));
        });
        return spans;
    }

    private void configure(ConsumerProgress progress, Topic topic, Map<String, String> settings) {
        String id = progress.idOf(topic);
        if (!configured.contains(id)) {
            SegmentSettings.optional(allowed -> {
                List<AlterConfigOp> changes = allowed.apply(settings).entrySet().stream()
                        .map(setting -> new AlterConfigOp(
                                new ConfigEntry(setting.getKey(), setting.getValue()), AlterConfigOp.OpType.SET))
                        .toList();
                ConsumerProgress.get(progress.admin()
                        .incrementalAlterConfigs(
                                Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic.topicName()), changes))
                        .all());
            });
            configured.add(id);
        }
    }

    // Kafka keeps the file that it is writing to, and begins another only for a new record. So it gets an empty one.
    private void closeSegments(List<Span> idle) {
        if (!idle.isEmpty()) {
            try (Producer<String, byte[]> producer =
                    new KafkaProducer<>(broker, new StringSerializer(), new ByteArraySerializer())) {
                idle.forEach(span -> Producers.send(
                                producer,
                                new ProducerRecord<>(
                                        span.partition().topic(),
                                        span.partition().partition(),
                                        null,
                                        new byte[0]))
                        .join());
            }
        }
    }

    private static void delete(ConsumerProgress progress, List<Span> spans, ToLongFunction<Span> firstKept) {
        Map<TopicPartition, RecordsToDelete> old = spans.stream()
                .filter(span -> firstKept.applyAsLong(span) > span.start())
                .collect(Collectors.toMap(
                        Span::partition, span -> RecordsToDelete.beforeOffset(firstKept.applyAsLong(span))));
        ConsumerProgress.get(progress.admin().deleteRecords(old).all());
    }
}
