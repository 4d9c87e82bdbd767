package io.mailyard.ingestion.kafka;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.mailyard.ingestion.acceptance.AcceptedTopic;
import io.mailyard.ingestion.acceptance.AcceptedTopic.Unacknowledged;
import io.mailyard.kafka.Producers;
import io.mailyard.kafka.Topic;
import io.mailyard.proto.mail.AcceptedMail;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RetriableException;

/**
 * Hands mail to Kafka. A record waits in its session's thread until the producer can take it at once, and the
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
    public void publish(List<AcceptedMail> records) throws Unacknowledged {
        List<CompletableFuture<Void>> sent = new ArrayList<>();
        boolean concurrent = concurrentSends.enter();
        try {
            if (!hasMetadataWithin(METADATA_MILLIS)) {
                throw new TimeoutException("No Kafka broker can be reached");
            }
            for (AcceptedMail record : records) {
                sent.add(send(record));
            }
            if (!concurrent) {
                producer.flush();
            }
            CompletableFuture.allOf(sent.toArray(CompletableFuture<?>[]::new)).get(BACKSTOP_MILLIS, MILLISECONDS);
        } catch (ExecutionException | TimeoutException | RuntimeException e) {
            throw new Unacknowledged(e, !sent.isEmpty());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unacknowledged(e, !sent.isEmpty());
        } finally {
            concurrentSends.leave();
        }
    }

    private CompletableFuture<Void> send(AcceptedMail record) throws InterruptedException, TimeoutException {
        int bytes = record.getSerializedSize();
        window.enter(bytes);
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
            try {
                producer.partitionsFor(Topic.ACCEPTED_MAIL.topicName());
                return true;
            } catch (RetriableException notYet) {
                Thread.sleep(POLL_MILLIS);
            }
        }
        return false;
    }
}
