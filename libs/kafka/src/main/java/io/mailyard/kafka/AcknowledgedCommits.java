package io.mailyard.kafka;

import io.quarkus.logging.Log;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.IncomingKafkaRecord;
import io.smallrye.reactive.messaging.kafka.KafkaConnectorIncomingConfiguration;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.commit.KafkaCommitHandler;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Commits the offset of each record that is acknowledged. SmallRye's "latest" leaves out any offset below the highest
 * that it has seen, so it would commit nothing for a topic that was made anew.
 */
@Singleton
@Identifier("acknowledged")
final class AcknowledgedCommits implements KafkaCommitHandler.Factory {
    @Override
    public KafkaCommitHandler create(
            KafkaConnectorIncomingConfiguration config,
            Vertx vertx,
            KafkaConsumer<?, ?> consumer,
            BiConsumer<Throwable, Boolean> reportFailure) {
        return new KafkaCommitHandler() {
            @Override
            public <K, V> Uni<Void> handle(IncomingKafkaRecord<K, V> record) {
                // A commit that fails is made good by the next, or its records are read again.
                consumer.commitAsync(Map.of(
                                new TopicPartition(record.getTopic(), record.getPartition()),
                                new OffsetAndMetadata(record.getOffset() + 1)))
                        .subscribe()
                        .with(done -> {}, failure -> Log.debug("An offset was not committed", failure));
                return Uni.createFrom().voidItem().runSubscriptionOn(record::runOnMessageContext);
            }
        };
    }
}
