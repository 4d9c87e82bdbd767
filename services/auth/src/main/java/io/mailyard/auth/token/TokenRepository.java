package io.mailyard.auth.token;

import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.quarkus.hibernate.reactive.panache.common.WithTransaction;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.UUID;

@ApplicationScoped
public class TokenRepository implements PanacheRepositoryBase<Token, UUID> {
    /** The item is null for a token that is unknown or has expired. */
    Uni<Token> findLive(String hash) {
        return find("hash = ?1 and (expiresAt is null or expiresAt > ?2)", hash, Instant.now())
                .firstResult();
    }

    @Scheduled(every = "10m", delayed = "1m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    @WithTransaction
    Uni<Void> deleteExpired() {
        return delete("expiresAt < ?1", Instant.now()).replaceWithVoid();
    }
}
