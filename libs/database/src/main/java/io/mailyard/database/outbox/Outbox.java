package io.mailyard.database.outbox;

import com.google.protobuf.Message;
import io.mailyard.async.Unis;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.kafka.Topic;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.audit.AuditEvent;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.UUID;

/** A schema's {@code outbox} table. Each service has a {@code @Startup} bean that extends this. */
public abstract class Outbox {
    private final String schema;
    private final OutboxRelay relay;

    protected Outbox(String schema, OutboxRelay relay) {
        this.schema = schema;
        this.relay = relay;
        relay.serve(schema);
    }

    public final String schema() {
        return schema;
    }

    public static Change.Builder change(ChangeType type, UUID accountId) {
        return Change.newBuilder()
                .setId(Ids.next().toString())
                .setType(type)
                .setTime(Times.toProto(Instant.now()))
                .setAccountId(accountId.toString());
    }

    public final Uni<Void> announce(Transaction transaction, Change.Builder change) {
        return publish(transaction, Topic.CHANGES, change.getAccountId(), change.build());
    }

    public final Uni<Void> audit(Transaction transaction, AuditEvent.Builder event) {
        return publish(transaction, Topic.AUDIT, event.getId(), event.build());
    }

    /** The record reaches Kafka if and only if the transaction commits. */
    public final Uni<Void> publish(Transaction transaction, Topic topic, String key, Message value) {
        transaction.afterwards(() -> Unis.done().invoke(relay::nudge));
        return Sql.of("insert into " + schema + ".outbox (topic, key, value)")
                .add("values (?, ?, ?)", topic.topicName(), key, value.toByteArray())
                .update(transaction)
                .replaceWithVoid();
    }
}
