package io.mailyard.ingestion.kafka;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.mailyard.ingestion.acceptance.AcceptedTopic;
import io.mailyard.ingestion.acceptance.AcceptedTopic.Unacknowledged;
import io.mailyard.ingestion.session.Workers;
import io.mailyard.kafka.Producers;
import io.mailyard.kafka.Topic;
import io.mailyard.proto.mail.AcceptedMail;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/**
 * Hands mail to Kafka. A record waits in a worker's thread until the producer can take it at once, and the
 * producer drops it before the session gives up. So no queue holds a mail whose client has been told 451.
 */
@Singleton
public final class KafkaAcceptedTopic implements AcceptedTopic {
    private static final long METADATA_MILLIS = 1_000;
    /** The producer drops a record at this time-out, and only then is the client told 451. */
    private static final int DELIVERY_MILLIS = 4_000;

    private static final long BACKSTOP_MILLIS = DELIVERY_MILLIS + 500;
    private static final int LINGER_MILLIS = 4;

    private static final long POLL_MILLIS = 50;

    private final Producer<String, byte[]> producer;
    private final ConcurrentSends concurrentSends = new ConcurrentSends(Duration.ofMillis(50), System::nanoTime);
    // The producer's buffer always holds it. It is small, so that what is let in drains before it can expire.
    private final UnacknowledgedBytes window = new UnacknowledgedBytes(8 << 20, Duration.ofSeconds(2));

    KafkaAcceptedTopic(Producers producers) {
        this.producer = producers.open(
                "ingestion-accepted",
                Map.of(
                        ProducerConfig.LINGER_MS_CONFIG,
                        LINGER_MILLIS,
                        // What arrives during a write makes the next batch, so many mails share one sync to disk.
                        ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                        1,
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        512 << 10,
                        ProducerConfig.BUFFER_MEMORY_CONFIG,
                        128L << 20,
                        ProducerConfig.MAX_BLOCK_MS_CONFIG,
                        0,
                        ProducerConfig.METADATA_MAX_IDLE_CONFIG,
                        Long.MAX_VALUE / 2,
                        ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                        DELIVERY_MILLIS - LINGER_MILLIS,
                        ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                        DELIVERY_MILLIS));
    }

    /** Returns when the producer knows where the topic is. */
    public void awaitMetadata() throws InterruptedException {
        while (!hasMetadataWithin(10_000)) {
            Log.infof("Waiting for the Kafka topic %s", Topic.ACCEPTED_MAIL.topicName());
        }
    }

    /** Has the producer, the broker and a consumer each do their part once, on an empty record, which readers pass over. */
    public void warmUp() {
        Producers.send(producer, new ProducerRecord<>(Topic.ACCEPTED_MAIL.topicName(), new byte[0]))
                .join();
    }

    @Override
    public Uni<Void> publish(List<AcceptedMail> records) {
        return Uni.createFrom().emitter(result -> new Sending(records, result).start());
    }

    /** The records of one mail. It begins in the caller's thread, and moves to a worker if it has to wait. */
    private final class Sending {
        private final List<CompletableFuture<Void>> sent = new ArrayList<>();
        private final List<AcceptedMail> records;
        private final UniEmitter<? super Void> result;
        private final boolean concurrent = concurrentSends.enter();

        Sending(List<AcceptedMail> records, UniEmitter<? super Void> result) {
            this.records = records;
            this.result = result;
        }

        void start() {
            try {
                boolean connected = hasMetadata();
                while (connected && hasUnsent() && window.tryEnter(next().getSerializedSize())) {
                    sent.add(send(next()));
                }
                if (hasUnsent()) {
                    Workers.threads().execute(this::sendTheRest);
                } else {
                    awaitAcknowledgements();
                }
            } catch (RuntimeException e) {
                end(e);
            }
        }

        private void sendTheRest() {
            try {
                if (!hasMetadataWithin(METADATA_MILLIS)) {
                    throw new TimeoutException("No Kafka broker can be reached");
                }
                while (hasUnsent()) {
                    window.enter(next().getSerializedSize());
                    sent.add(send(next()));
                }
                awaitAcknowledgements();
            } catch (InterruptedException | TimeoutException | RuntimeException e) {
                end(e);
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored") // The result hears of both.
        private void awaitAcknowledgements() {
            if (!concurrent) {
                Workers.threads().execute(producer::flush);
            }
            CompletableFuture.allOf(sent.toArray(CompletableFuture<?>[]::new))
                    .orTimeout(BACKSTOP_MILLIS, MILLISECONDS)
                    .whenComplete((done, failure) -> end(failure));
        }

        private void end(@Nullable Throwable failure) {
            concurrentSends.leave();
            if (failure == null) {
                result.complete(null);
            } else {
                result.fail(new Unacknowledged(failure, !sent.isEmpty()));
            }
        }

        private boolean hasUnsent() {
            return sent.size() < records.size();
        }

        private AcceptedMail next() {
            return records.get(sent.size());
        }
    }

    /** The record has its room in the window. */
    private CompletableFuture<Void> send(AcceptedMail record) {
        int bytes = record.getSerializedSize();
        try {
            return Producers.send(
                            producer,
                            new ProducerRecord<>(
                                    Topic.ACCEPTED_MAIL.topicName(),
                                    record.getRecipient().getAddress(),
                                    record.toByteArray()))
                    .whenComplete((done, failure) -> window.leave(bytes, failure == null));
        } catch (RuntimeException e) {
            window.leave(bytes, false);
            throw e;
        }
    }

    // The producer forgets the cluster whenever it loses all brokers, and with max.block.ms=0 it does not wait itself.
    private boolean hasMetadataWithin(long millis) throws InterruptedException {
        for (long waited = 0; waited < millis; waited += POLL_MILLIS) {
            if (hasMetadata()) {
                return true;
            }
            Thread.sleep(POLL_MILLIS);
        }
        return false;
    }

    private boolean hasMetadata() {
        try {
            producer.partitionsFor(Topic.ACCEPTED_MAIL.topicName());
            return true;
        } catch (RetriableException notYet) {
            return false;
        }
    }
}
