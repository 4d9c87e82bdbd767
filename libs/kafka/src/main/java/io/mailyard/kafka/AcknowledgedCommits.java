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
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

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

    /**
     * The commit goes out ahead of the request to join, and is not awaited. A member that is expelled while it waits here
     * can forget that it leads the group, and Kafka's client then never notices a topic's new partitions.
     */
    @Override
    public void partitionsRevoked(Collection<TopicPartition> partitions) {
        try {
            send(consumer.unwrap(), () -> {});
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
        if (uncommitted.isEmpty()) {
            return Unis.done();
        }
        return Uni.createFrom()
                .emitter(answer -> consumer.runOnPollingThread(client -> {
                            send(client, () -> answer.complete(null));
                        })
                        .subscribe()
                        .with(sent -> {}, answer::fail));
    }

    /** On the consumer's own thread, so that no rebalance comes between the choice of offsets and their commit. */
    private void send(Consumer<?, ?> client, Runnable whenAnswered) {
        Map<TopicPartition, OffsetAndMetadata> offsets = keepCurrent(uncommitted, client);
        if (offsets.isEmpty()) {
            whenAnswered.run();
            return;
        }
        client.commitAsync(offsets, (sent, failure) -> {
            if (failure == null) {
                offsets.forEach(uncommitted::remove);
            }
            whenAnswered.run();
        });
    }

    /**
     * Forgets the offsets from before a rebalance, and gives those that can be committed now. An old one would take the new
     * owner's offset back, or skip records of a topic that was made anew.
     */
    static Map<TopicPartition, OffsetAndMetadata> keepCurrent(
            Map<TopicPartition, OffsetAndMetadata> offsets, Consumer<?, ?> client) {
        Map<TopicPartition, OffsetAndMetadata> current = new HashMap<>();
        offsets.forEach((partition, next) -> {
            try {
                if (client.assignment().contains(partition)
                        && next.offset() <= client.position(partition, Duration.ZERO)) {
                    current.put(partition, next);
                } else {
                    offsets.remove(partition, next);
                }
            } catch (TimeoutException e) {
                Log.debugf("The position in %s is not known yet, so its offset waits", partition);
            }
        });
        return current;
    }
}
