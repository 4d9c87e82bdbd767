package io.mailyard.database.outbox;

import com.google.protobuf.Message;
import io.mailyard.database.Sql;
import io.mailyard.platform.kafka.Topic;
import io.mailyard.platform.redis.SharedCache;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.mutiny.sqlclient.SqlClient;
import jakarta.inject.Singleton;
import java.util.function.Function;

/** Runs a service's transactions that other services must learn of. */
public final class Transactions {
    private final String schema;
    private final SharedCache cache;
    private final OutboxRelay relay;

    private Transactions(String schema, SharedCache cache, OutboxRelay relay) {
        this.schema = schema;
        this.cache = cache;
        this.relay = relay;
    }

    /** By the time this completes, the cache has nothing from before. The announcements follow within moments. */
    public <T> Uni<T> run(Function<Effects, Uni<T>> work) {
        Effects effects = new Effects(schema, cache);
        return Panache.withTransaction(() -> work.apply(effects)).eventually(() -> {
            relay.nudge();
            return cache.release(effects.outdated());
        });
    }

    /** For a transaction that does not go through Hibernate. Call {@link #committed} after it. */
    public Uni<Integer> publish(SqlClient transaction, Topic topic, String key, Message value) {
        return Sql.of("insert into " + schema + ".outbox (topic, key, value)")
                .add("values (?, ?, ?)", topic.topicName(), key, Buffer.buffer(value.toByteArray()))
                .update(transaction);
    }

    public void committed() {
        relay.nudge();
    }

    @Singleton
    public static final class Factory {
        private final SharedCache cache;
        private final OutboxRelay relay;

        Factory(SharedCache cache, OutboxRelay relay) {
            this.cache = cache;
            this.relay = relay;
        }

        /** The schema needs an {@code outbox} table. Call this at start-up, so that what it still holds is sent. */
        public Transactions in(String schema) {
            relay.serve(schema);
            return new Transactions(schema, cache, relay);
        }
    }
}
