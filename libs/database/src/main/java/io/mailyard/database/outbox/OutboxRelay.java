package io.mailyard.database.outbox;

import com.google.protobuf.ByteString;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.platform.NudgedLoop;
import io.mailyard.platform.Unis;
import io.mailyard.platform.health.Stop;
import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlConnection;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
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
final class OutboxRelay {
    private static final int STEP = 100;

    private record Entry(long id, String topic, String key, ByteString value) {}

    private final Set<String> schemas = ConcurrentHashMap.newKeySet();
    private final NudgedLoop loop = new NudgedLoop("outbox-relay", this::turn);
    private final Pool database;
    private @Nullable MutinyEmitter<byte[]> kafka;

    OutboxRelay(Pool database) {
        this.database = database;
    }

    Set<String> schemas() {
        return Set.copyOf(schemas);
    }

    void serve(String schema) {
        schemas.add(schema);
    }

    /** Called after a commit. The poll each second is only for what a dead replica or an outage left behind. */
    void nudge() {
        loop.nudge();
    }

    // Not in the constructor: gRPC services, which need this bean, are made before any channel exists.
    void onStart(
            @Observes StartupEvent event,
            @Channel("outbox") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) MutinyEmitter<byte[]> channel) {
        kafka = channel;
        loop.start();
    }

    void onStop(@Observes Stop.Work stop) {
        stop.waitFor(loop::finish);
    }

    private long turn() {
        schemas.forEach(this::relay);
        return 1_000;
    }

    private void relay(String schema) {
        try {
            // The rows are gone only if the transaction commits, and it commits only after Kafka's acknowledgement.
            List<Entry> sent = database.withTransaction(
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
    private static Uni<List<Entry>> take(SqlConnection transaction, String schema) {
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
