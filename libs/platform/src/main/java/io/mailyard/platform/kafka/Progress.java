package io.mailyard.platform.kafka;

import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Tells how far a consumer group has come. It blocks. */
@Singleton
public final class Progress {
    private final Map<String, Object> broker;

    Progress(@Identifier("default-kafka-broker") Map<String, Object> broker) {
        this.broker = broker;
    }

    /** Whether the group finishes, within that time, every record that the topic holds now. */
    public boolean awaitCaughtUp(Topic topic, String group, Duration patience)
            throws InterruptedException, ExecutionException {
        Instant deadline = Instant.now().plus(patience);
        try (Admin admin = Admin.create(broker)) {
            Map<TopicPartition, Long> left = offsets(admin, topic, OffsetSpec.latest());
            offsets(admin, topic, OffsetSpec.earliest()).forEach(left::remove);
            while (true) {
                Map<TopicPartition, OffsetAndMetadata> done = admin.listConsumerGroupOffsets(group)
                        .partitionsToOffsetAndMetadata()
                        .get();
                left.entrySet()
                        .removeIf(end -> done.get(end.getKey()) != null
                                && done.get(end.getKey()).offset() >= end.getValue());
                if (left.isEmpty() || Instant.now().isAfter(deadline)) {
                    return left.isEmpty();
                }
                Thread.sleep(500);
            }
        }
    }

    private static Map<TopicPartition, Long> offsets(Admin admin, Topic topic, OffsetSpec which)
            throws InterruptedException, ExecutionException {
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        admin.describeTopics(List.of(topic.topicName()))
                .allTopicNames()
                .get()
                .forEach((name, description) -> description
                        .partitions()
                        .forEach(each -> partitions.put(new TopicPartition(name, each.partition()), which)));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        admin.listOffsets(partitions).all().get().forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }
}
