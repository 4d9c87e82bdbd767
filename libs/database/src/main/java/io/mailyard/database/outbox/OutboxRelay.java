package io.mailyard.database.outbox;

import com.google.protobuf.ByteString;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.lifecycle.BackgroundLoop;
import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jspecify.annotations.Nullable;

/** Moves committed records from the outboxes in this JVM to Kafka: at least once, and in order. */
@Singleton
public final class OutboxRelay extends BackgroundLoop {
    private static final int STEP = 100;

    /** A commit nudges the relay. The poll is only for what a dead replica or an outage left behind. */
    private static final Duration POLL = Duration.ofSeconds(1);

    private record Entry(long id, String topic, String key, ByteString value) {}

    private final Set<String> schemas = ConcurrentHashMap.newKeySet();

    private final Database database;
    private @Nullable MutinyEmitter<byte[]> kafka;

    OutboxRelay(Database database) {
        super("outbox-relay", Duration.ZERO, POLL);
        this.database = database;
    }

    Set<String> schemas() {
        return Set.copyOf(schemas);
    }

    void serve(String schema) {
        schemas.add(schema);
    }

    // Not in the constructor: gRPC services, which need this bean, are made before any channel exists.
    void connect(
            @Observes @Priority(Interceptor.Priority.APPLICATION) StartupEvent event,
            @Channel("outbox") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) MutinyEmitter<byte[]> channel) {
        kafka = channel;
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
            Log.debugf(e, "The outbox of %s waits for the next try", schema);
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
        return Unis.all(entries.stream()
                .sorted(Comparator.comparingLong(Entry::id))
                .map(entry -> Objects.requireNonNull(kafka)
                        .sendMessage(Message.of(entry.value().toByteArray())
                                .addMetadata(OutgoingKafkaRecordMetadata.builder()
                                        .withTopic(entry.topic())
                                        .withKey(entry.key())
                                        .build())))
                .toList());
    }
}
