package io.mailyard.ingestion.refusal;

import io.mailyard.kafka.Producers;
import io.mailyard.kafka.Topic;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.SmtpRefusal;
import io.mailyard.telemetry.Meters;
import io.micrometer.core.instrument.Counter;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Takes refusals to the server's log and to Kafka, so that no session waits. It counts those that it must leave out. */
@Singleton
public final class RefusalPublisher extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofSeconds(1);
    private static final Duration SUMMARY_EVERY = Duration.ofSeconds(10);

    /** So many wait in memory through an outage of Kafka, which is when most mail is deferred. */
    private static final int MOST_WAITING = 10_000;

    private final Counter omittedInAll =
            Meters.counter("mailyard.mail.log.omitted", "SMTP refusals that were left out of the mail log");
    private final BlockingQueue<SmtpRefusal> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private final AtomicLong omitted = new AtomicLong();
    private final RefusalLimit limit;
    private final Producer<String, byte[]> producer;
    private Instant summarized = Instant.EPOCH;

    RefusalPublisher(Producers producers, RefusalSettings settings) {
        super("smtp-refusals", EVERY, EVERY);
        this.limit = new RefusalLimit(settings.perMinute());
        this.producer = producers.open("ingestion-refusals", Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, 5_000));
    }

    public void report(InetAddress client, SmtpRefusal refusal) {
        if (!limit.admits(client, System.nanoTime()) || !waiting.offer(refusal)) {
            omitted.incrementAndGet();
            omittedInAll.increment();
            return;
        }
        Log.infof(
                "SMTP client=%s from=<%s> to=<%s>: %s",
                refusal.getClientIp(), refusal.getEnvelopeFrom(), refusal.getRecipient(), refusal.getReply());
        nudge();
    }

    @Override
    protected Duration turn() {
        summarize();
        List<CompletableFuture<Void>> sent = new ArrayList<>();
        for (SmtpRefusal refusal : List.copyOf(waiting)) {
            CompletableFuture<Void> acknowledged = Producers.send(
                    producer,
                    new ProducerRecord<>(Topic.SMTP_REFUSALS.topicName(), refusal.getId(), refusal.toByteArray()));
            sent.add(acknowledged);
            // With no broker in reach, each further send would wait for one anew.
            if (acknowledged.isCompletedExceptionally()) {
                break;
            }
        }
        for (CompletableFuture<Void> acknowledged : sent) {
            acknowledged.join();
            waiting.remove();
        }
        return EVERY;
    }

    private void summarize() {
        Instant now = Instant.now();
        long count = omitted.get();
        if (count == 0 || now.isBefore(summarized.plus(SUMMARY_EVERY))) {
            return;
        }
        String summary = count + " more refusals were left out (MAILYARD_MAIL_LOG_REFUSALS_PER_MINUTE).";
        if (waiting.offer(SmtpRefusal.newBuilder()
                .setId(Ids.next().toString())
                .setTime(Times.toProto(now))
                .setReply(summary)
                .build())) {
            omitted.addAndGet(-count);
            summarized = now;
            Log.infof("SMTP: %s", summary);
        }
    }
}
