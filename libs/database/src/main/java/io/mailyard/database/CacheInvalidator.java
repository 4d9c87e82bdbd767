package io.mailyard.database;

import io.mailyard.redis.CacheKey;
import io.mailyard.redis.SharedCache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Keeps the shared cache from serving what a transaction changes. */
@Singleton
public record CacheInvalidator(SharedCache cache) {
    /** Fails, and so rolls the transaction back, when Redis cannot be told. */
    public Uni<Void> outdate(Transaction transaction, List<CacheKey> keys) {
        transaction.afterwards(() -> cache.release(keys));
        return cache.hold(keys);
    }
}
