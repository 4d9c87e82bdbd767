package io.mailyard.ingestion.kafka;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.mailyard.ingestion.acceptance.AcceptedTopic;
import io.mailyard.platform.kafka.Topic;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.routing.Recipients;
import io.quarkus.logging.Log;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.errors.RetriableException;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;

/**
 * Hands mail to Kafka. A record waits in its session's thread until the producer can take it at once, and the
 * producer drops it before the session gives up. So no queue holds a mail whose client has been told 451.
 */
@Singleton
public final class KafkaAcceptedTopic implements AcceptedTopic {
    static final String CHANNEL = "ingestion-accepted";

    private static final long METADATA_MILLIS = 1_000;
    /** A backstop, just past the channel's delivery.timeout.ms. */
    private static final long ACKNOWLEDGEMENT_MILLIS = 4_500;

    private static final long POLL_MILLIS = 50;

    private final Emitter<Record<String, byte[]>> emitter;
    private final KafkaClientService clients;
    // Stands in for the emitter's count of items. It is small, so that what is let in drains before it can expire.
    private final Window window = new Window(8 << 20, Duration.ofSeconds(2));

    KafkaAcceptedTopic(
            @Channel(CHANNEL) @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) Emitter<Record<String, byte[]>> emitter,
            KafkaClientService clients) {
        this.emitter = emitter;
        this.clients = clients;
    }

    /** Returns when the producer knows where the topic is. */
    public void awaitMetadata() throws InterruptedException {
        while (!hasMetadataWithin(10_000)) {
            Log.infof("Waiting for the Kafka topic %s", Topic.ACCEPTED_MAIL.topicName());
        }
    }

    @Override
    public void publish(List<AcceptedMail> records) throws Unacknowledged {
        List<CompletableFuture<Void>> sent = new ArrayList<>();
        try {
            if (!hasMetadataWithin(METADATA_MILLIS)) {
                throw new TimeoutException("No Kafka broker can be reached");
            }
            for (AcceptedMail record : records) {
                sent.add(send(record));
            }
            CompletableFuture.allOf(sent.toArray(CompletableFuture<?>[]::new))
                    .get(ACKNOWLEDGEMENT_MILLIS, MILLISECONDS);
        } catch (ExecutionException | TimeoutException | RuntimeException e) {
            throw new Unacknowledged(e, !sent.isEmpty());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unacknowledged(e, !sent.isEmpty());
        }
    }

    private CompletableFuture<Void> send(AcceptedMail record) throws InterruptedException, TimeoutException {
        int bytes = record.getSerializedSize();
        window.enter(bytes);
        try {
            return emitter.send(Record.of(Recipients.orderKey(record.getRecipient()), record.toByteArray()))
                    .toCompletableFuture()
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
                clients.getProducer(CHANNEL).unwrap().partitionsFor(Topic.ACCEPTED_MAIL.topicName());
                return true;
            } catch (RetriableException notYet) {
                Thread.sleep(POLL_MILLIS);
            }
        }
        return false;
    }
}
