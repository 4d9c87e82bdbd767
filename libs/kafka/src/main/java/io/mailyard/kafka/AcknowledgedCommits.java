package io.mailyard.kafka;

import io.mailyard.async.Unis;
import io.quarkus.logging.Log;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.IncomingKafkaRecord;
import io.smallrye.reactive.messaging.kafka.KafkaConnectorIncomingConfiguration;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.commit.KafkaCommitHandler;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Commits each partition's latest acknowledged offset, a few times a second, and again if that fails. SmallRye's "latest"
 * costs a request for each batch, and leaves out any offset below the highest that it has seen, so it would commit
 * nothing for a topic that was made anew.
 */
final class AcknowledgedCommits implements KafkaCommitHandler {
    private static final Duration EVERY = Duration.ofMillis(200);
    private static final Duration LAST_COMMIT = Duration.ofSeconds(1);

    @Singleton
    @Identifier("acknowledged")
    static final class Strategy implements KafkaCommitHandler.Factory {
        @Override
        public KafkaCommitHandler create(
                KafkaConnectorIncomingConfiguration config,
                Vertx vertx,
                KafkaConsumer<?, ?> consumer,
                BiConsumer<Throwable, Boolean> reportFailure) {
            return new AcknowledgedCommits(vertx, consumer);
        }
    }

    private final Map<TopicPartition, OffsetAndMetadata> uncommitted = new ConcurrentHashMap<>();
    private final AtomicBoolean due = new AtomicBoolean();
    private final Vertx vertx;
    private final KafkaConsumer<?, ?> consumer;
    private volatile boolean stopped;

    private AcknowledgedCommits(Vertx vertx, KafkaConsumer<?, ?> consumer) {
        this.vertx = vertx;
        this.consumer = consumer;
    }

    @Override
    public <K, V> Uni<Void> handle(IncomingKafkaRecord<K, V> record) {
        uncommitted.put(
                new TopicPartition(record.getTopic(), record.getPartition()),
                new OffsetAndMetadata(record.getOffset() + 1));
        commitSoon();
        return Unis.done();
    }

    /** On the consumer's own thread. */
    @Override
    public void partitionsRevoked(Collection<TopicPartition> partitions) {
        try {
            if (!uncommitted.isEmpty()) {
                consumer.unwrap().commitSync(Map.copyOf(uncommitted), LAST_COMMIT);
            }
        } catch (KafkaException e) {
            Log.debug("Offsets were not committed, so their records are read again", e);
        }
        uncommitted.keySet().removeAll(partitions);
    }

    @Override
    public void terminate(boolean graceful) {
        stopped = true;
        Unis.await(Unis.bestEffort(commit(), LAST_COMMIT));
    }

    private void commitSoon() {
        if (!stopped && due.compareAndSet(false, true)) {
            vertx.setTimer(
                    EVERY.toMillis(),
                    timer -> Unis.bestEffort(commit()).subscribe().with(ended -> {
                        due.set(false);
                        if (!uncommitted.isEmpty()) {
                            commitSoon();
                        }
                    }));
        }
    }

    private Uni<Void> commit() {
        Map<TopicPartition, OffsetAndMetadata> offsets = Map.copyOf(uncommitted);
        return offsets.isEmpty()
                ? Unis.done()
                : consumer.commitAsync(offsets).invoke(() -> offsets.forEach(uncommitted::remove));
    }
}
