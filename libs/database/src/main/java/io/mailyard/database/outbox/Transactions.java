package io.mailyard.database.outbox;

import io.mailyard.platform.redis.SharedCache;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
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
