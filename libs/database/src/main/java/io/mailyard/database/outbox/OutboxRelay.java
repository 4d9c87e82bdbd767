package io.mailyard.database.outbox;

import com.google.protobuf.ByteString;
import io.mailyard.async.Blocking;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.kafka.Producers;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.telemetry.OutageLog;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Moves committed records from the outboxes in this JVM to Kafka: at least once, and in order. */
@Singleton
public final class OutboxRelay extends BackgroundLoop {
    private static final int STEP = 100;

    /** A commit nudges the relay. The poll is only for what a dead replica or an outage left behind. */
    private static final Duration POLL = Duration.ofSeconds(1);

    private record Entry(long id, String topic, String key, ByteString value) {}

    private final Set<String> schemas = ConcurrentHashMap.newKeySet();

    private final Database database;
    private final Blocking blocking;
    private final Producer<String, byte[]> kafka;

    OutboxRelay(Database database, Producers producers, Blocking blocking) {
        super("outbox-relay", Duration.ZERO, POLL);
        this.database = database;
        this.blocking = blocking;
        // It gives up before PostgreSQL ends a transaction that idles.
        this.kafka = producers.open(
                "outbox",
                Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, 5_000, ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 12_000));
    }

    Set<String> schemas() {
        return Set.copyOf(schemas);
    }

    void serve(String schema) {
        schemas.add(schema);
    }

    @Override
    protected Duration turn() {
        schemas.forEach(this::relay);
        return POLL;
    }

    private void relay(String schema) {
        try {
            // The rows are gone only if the transaction commits, and it commits only after Kafka's acknowledgement.
            List<Entry> sent = database.transaction(
                            transaction -> take(transaction, schema).call(this::send))
                    .await()
                    .indefinitely();
            if (sent.size() == STEP) {
                nudge();
            }
        } catch (RuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
                OutageLog.stuck("The outbox of " + schema, e);
            }
        }
    }

    // No SKIP LOCKED: a second replica waits for the oldest row, which keeps the order.
    private static Uni<List<Entry>> take(Transaction transaction, String schema) {
        return Sql.of("delete from " + schema + ".outbox where id = any(array(")
                .add("select id from " + schema + ".outbox order by id limit ? for update))", STEP)
                .add("returning id, topic, key, value")
                .list(
                        transaction,
                        row -> new Entry(
                                row.getLong("id"),
                                row.getString("topic"),
                                row.getString("key"),
                                ByteString.copyFrom(Rows.bytes(row, "value"))));
    }

    private Uni<Void> send(List<Entry> entries) {
        List<ProducerRecord<String, byte[]>> records = entries.stream()
                .sorted(Comparator.comparingLong(Entry::id))
                .map(entry -> new ProducerRecord<>(
                        entry.topic(), entry.key(), entry.value().toByteArray()))
                .toList();
        return records.isEmpty()
                ? Unis.done()
                : blocking.call(Executors.callable(() -> Producers.sendAll(kafka, records)))
                        .replaceWithVoid();
    }
}
