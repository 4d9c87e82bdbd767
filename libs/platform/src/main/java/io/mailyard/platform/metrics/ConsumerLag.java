package io.mailyard.platform.metrics;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.Config;

/**
 * How far each consumer group of this service is behind, as the brokers see it. A consumer's own figure stands still
 * while it is paused, which is just when it matters.
 */
@Singleton
final class ConsumerLag implements Sampler {
    private final Admin admin;
    private final KafkaClientService clients;
    private final Config config;

    ConsumerLag(
            @Identifier("default-kafka-broker") Map<String, Object> broker, KafkaClientService clients, Config config) {
        Map<String, Object> client = new HashMap<>(broker);
        client.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 5_000);
        client.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, 5_000);
        this.admin = Admin.create(client);
        this.clients = clients;
        this.config = config;
    }

    @Override
    public String source() {
        return "kafka";
    }

    @Override
    public Uni<List<Reading>> read() {
        return Uni.createFrom()
                .item(() -> clients.getConsumerChannels().stream()
                        // A channel that commits nothing has a group for each process, and no lag to speak of.
                        .filter(channel -> setting(channel, "commit-strategy")
                                .filter("ignore"::equals)
                                .isEmpty())
                        .map(channel -> lagOf(
                                setting(channel, "group.id").orElseThrow(),
                                setting(channel, "topic").orElseThrow()))
                        .toList())
                .runSubscriptionOn(Infrastructure.getDefaultWorkerPool());
    }

    private Optional<String> setting(String channel, String name) {
        return config.getOptionalValue("mp.messaging.incoming." + channel + "." + name, String.class);
    }

    private Reading lagOf(String group, String topic) {
        List<TopicPartition> partitions = get(
                        admin.describeTopics(List.of(topic)).allTopicNames())
                .values()
                .stream()
                .flatMap(description -> description.partitions().stream())
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        Map<TopicPartition, OffsetAndMetadata> committed =
                get(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        Map<TopicPartition, ListOffsetsResultInfo> first = offsets(partitions, OffsetSpec.earliest());
        Map<TopicPartition, ListOffsetsResultInfo> end = offsets(partitions, OffsetSpec.latest());
        long lag = 0;
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata done = committed.get(partition);
            long next = Math.max(
                    done == null ? 0 : done.offset(),
                    Objects.requireNonNull(first.get(partition)).offset());
            lag += Math.max(0, Objects.requireNonNull(end.get(partition)).offset() - next);
        }
        return new Reading(
                "mailyard.consumer.lag", "Records that a group has not committed", lag, Map.of("group", group));
    }

    private Map<TopicPartition, ListOffsetsResultInfo> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        return get(admin.listOffsets(partitions.stream().collect(Collectors.toMap(key -> key, key -> which)))
                .all());
    }

    private static <T> T get(KafkaFuture<T> answer) {
        return answer.toCompletionStage().toCompletableFuture().join();
    }

    @PreDestroy
    void close() {
        admin.close(Duration.ZERO);
    }
}
