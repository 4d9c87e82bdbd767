package io.mailyard.kafka;

import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/** Tells how far a consumer group has come, as the brokers see it. It blocks. */
@Singleton
public final class ConsumerProgress implements AutoCloseable {
    private final Admin admin;

    /** The one that a process keeps, for questions that are asked again and again. */
    @Inject
    ConsumerProgress(@Identifier("default-kafka-broker") Map<String, Object> broker) {
        this(broker, Duration.ofSeconds(5));
    }

    public ConsumerProgress(Map<String, Object> broker, Duration timeout) {
        Map<String, Object> client = new HashMap<>(broker);
        client.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) timeout.toMillis());
        client.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) timeout.toMillis());
        this.admin = Admin.create(client);
    }

    /** How many of the topic's records the group has not committed. */
    long lag(String topic, String group) {
        return lagBehind(offsets(topic, OffsetSpec.latest()), topic, group);
    }

    /** Whether the topic's group finishes, within that time, every record that the topic holds now. */
    public boolean awaitCaughtUp(Topic topic, Duration timeout) throws InterruptedException {
        Instant deadline = Instant.now().plus(timeout);
        Map<TopicPartition, Long> ends = ends(topic);
        while (lagBehind(ends, topic.topicName(), topic.group()) > 0) {
            if (Instant.now().isAfter(deadline)) {
                return false;
            }
            Thread.sleep(500);
        }
        return true;
    }

    /** It differs for a topic that is made again under the same name, whose offsets begin anew. */
    public String idOf(Topic topic) {
        return get(admin.describeTopics(List.of(topic.topicName())).allTopicNames())
                .values()
                .iterator()
                .next()
                .topicId()
                .toString();
    }

    /** For each partition, the offset from which the topic's group would read on. */
    public Map<TopicPartition, Long> nextToRead(Topic topic) {
        return nextToRead(topic.topicName(), topic.group());
    }

    /** For each partition, the offset that its next record will get. */
    public Map<TopicPartition, Long> ends(Topic topic) {
        return offsets(topic.topicName(), OffsetSpec.latest());
    }

    @PreDestroy
    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    Admin admin() {
        return admin;
    }

    /** For each partition of the topic, the first offset that is still there and that the group has not committed. */
    Map<TopicPartition, Long> nextToRead(String topic, String group) {
        Map<TopicPartition, Long> next = offsets(topic, OffsetSpec.earliest());
        get(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                .forEach((partition, committed) -> {
                    if (committed != null) {
                        next.computeIfPresent(partition, (same, first) -> Math.max(first, committed.offset()));
                    }
                });
        return next;
    }

    private long lagBehind(Map<TopicPartition, Long> ends, String topic, String group) {
        Map<TopicPartition, Long> next = nextToRead(topic, group);
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - next.getOrDefault(end.getKey(), 0L)))
                .sum();
    }

    Map<TopicPartition, Long> offsets(String topic, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        get(admin.describeTopics(List.of(topic)).allTopicNames())
                .forEach((name, description) -> description
                        .partitions()
                        .forEach(each -> partitions.put(new TopicPartition(name, each.partition()), which)));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        get(admin.listOffsets(partitions).all()).forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    static <T> T get(KafkaFuture<T> answer) {
        return answer.toCompletionStage().toCompletableFuture().join();
    }
}
