package io.mailyard.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.async.Unis;
import io.mailyard.database.replay.ReplayedTopic;
import io.mailyard.kafka.GroupMembership;
import io.mailyard.kafka.Records;
import io.mailyard.kafka.Topic;
import io.mailyard.lifecycle.RetryingWorker;
import io.mailyard.lifecycle.RetryingWorkers;
import io.mailyard.model.Ids;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.mailyard.telemetry.MailSpans;
import io.mailyard.telemetry.Tracing;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.header.Header;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Turns mail events into deliveries. It never calls a receiver, so no receiver can hold the topic up. */
@Singleton
public final class MailEventConsumer implements ReplayedTopic {

    private static final int QUEUE_AT_CHARS = 4 << 20;

    private final RetryingWorker worker;
    private final Webhooks webhooks;
    private final EventEmailFetcher emails;
    private final WebhookBodies bodies;
    private final WebhookQueue deliveries;

    MailEventConsumer(
            RetryingWorkers workers,
            Webhooks webhooks,
            EventEmailFetcher emails,
            WebhookBodies bodies,
            WebhookQueue deliveries) {
        this.worker = workers.named("webhook-events");
        this.webhooks = webhooks;
        this.emails = emails;
        this.bodies = bodies;
        this.deliveries = deliveries;
    }

    @Incoming("delivery-events")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        List<MailEvent> owned = owned(records);
        return owned.isEmpty() ? Unis.done() : worker.untilDone(() -> fanOut(owned, traceparentsOf(records)));
    }

    @Override
    public Topic topic() {
        return Topic.MAIL_EVENTS;
    }

    /** An email that was lost too is announced anew when it is stored again, and only then can it be read. */
    @Override
    public void replay(List<ConsumerRecord<byte[], byte[]>> records) {
        fanOut(Unis.await(emails.ofStoredEmails(owned(records))), Map.of());
    }

    private static List<MailEvent> owned(Iterable<ConsumerRecord<byte[], byte[]>> records) {
        return Records.decode(records, MailEvent.parser(), any -> true).stream()
                .filter(event -> Ids.parse(event.getAccountId()).isPresent())
                .toList();
    }

    /** By the event's id. */
    private static Map<String, String> traceparentsOf(ConsumerRecords<byte[], byte[]> records) {
        Map<String, String> traceparents = new HashMap<>();
        if (Tracing.isOn()) {
            records.forEach(record -> traceparents.put(header(record, "ce_id"), header(record, Tracing.HEADER)));
        }
        return traceparents;
    }

    private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    }

    private void fanOut(List<MailEvent> events, Map<String, String> traceparents) {
        Instant began = Instant.now();
        List<Webhook> candidates = Unis.await(
                webhooks.ofAccounts(events.stream().map(MailEvent::getAccountId).collect(Collectors.toSet())));
        List<MailEvent> wanted = events.stream()
                .filter(event -> candidates.stream().anyMatch(webhook -> webhook.wants(event)))
                .toList();
        if (wanted.isEmpty()) {
            return;
        }
        try (MailSpans spans = new MailSpans("webhook queue", began)) {
            wanted.forEach(event -> spans.begin(event.getId(), traceparents.getOrDefault(event.getId(), "")));
            queue(wanted, candidates, spans);
            spans.succeed();
        }
    }

    private void queue(List<MailEvent> wanted, List<Webhook> candidates, MailSpans spans) {
        List<Email> stored = Unis.await(emails.stored(wanted));
        Map<String, ThreadSummary> threads = Unis.await(emails.threads(wanted.stream()
                .filter(event -> candidates.stream().anyMatch(webhook -> webhook.wantsThreadOf(event)))
                .toList()));
        List<NewDelivery> ready = new ArrayList<>();
        long chars = 0;
        for (int i = 0; i < wanted.size(); i++) {
            MailEvent event = wanted.get(i);
            Email email = Unis.await(emails.whole(event, stored.get(i)));
            for (Webhook webhook : candidates.stream()
                    .filter(candidate -> candidate.wants(event))
                    .toList()) {
                ready.add(bodies.about(webhook, event, email, threads.get(event.getThreadId()))
                        .inTrace(spans.traceparentOf(event.getId())));
                chars += ready.get(ready.size() - 1).body().length();
                if (chars > QUEUE_AT_CHARS) {
                    Unis.await(deliveries.queue(ready));
                    ready = new ArrayList<>();
                    chars = 0;
                }
            }
        }
        Unis.await(deliveries.queue(ready));
    }

    @Singleton
    @Readiness
    @Identifier("delivery-events")
    static final class Membership extends GroupMembership {
        Membership() {
            super("webhook events");
        }
    }
}
