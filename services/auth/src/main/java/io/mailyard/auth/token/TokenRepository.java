package io.mailyard.auth.token;

import io.mailyard.database.outbox.Effects;
import io.mailyard.proto.auth.TokenScope;
import io.mailyard.proto.changes.ChangeType;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.quarkus.hibernate.reactive.panache.common.WithTransaction;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

@ApplicationScoped
public class TokenRepository implements PanacheRepositoryBase<Token, UUID> {
    /** The item is null for a token that is unknown or has expired. */
    public Uni<Token> findLive(String hash) {
        return find("hash = ?1 and (expiresAt is null or expiresAt > ?2)", hash, Instant.now())
                .firstResult();
    }

    public Uni<Void> revoke(Token token, Effects effects) {
        UUID holder = Objects.requireNonNullElse(token.accountId, token.id);
        return effects.outdate(List.of(token.cacheKey()))
                .chain(() -> delete("id", token.id))
                .chain(() -> effects.announce(Effects.change(ChangeType.CHANGE_TYPE_TOKEN_REVOKED, holder)
                        .setSubjectId(token.id.toString())));
    }

    /** Oldest first. */
    Uni<List<Token>> inScope(UUID account, TokenScope scope) {
        Token.Kind kind = Token.Kind.of(scope.getKind());
        if (kind == Token.Kind.USER) {
            return list("accountId = ?1 and kind = ?2 order by createdAt, id", account, kind);
        }
        String owner = scope.getMailboxId().isEmpty() ? "workspaceId" : "mailboxId";
        UUID id = UUID.fromString(
                (scope.getMailboxId().isEmpty() ? scope.getWorkspaceId() : scope.getMailboxId()).strip());
        return list("accountId = ?1 and kind = ?2 and " + owner + " = ?3 order by createdAt, id", account, kind, id);
    }

    Uni<Long> countTowardThePlan(UUID account) {
        List<Token.Kind> kinds = Stream.of(Token.Kind.values())
                .filter(Token.Kind::countsTowardThePlan)
                .toList();
        return count("accountId = ?1 and kind in ?2", account, kinds);
    }

    @Scheduled(every = "10m", delayed = "1m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    @WithTransaction
    Uni<Void> deleteExpired() {
        return delete("expiresAt < ?1", Instant.now()).replaceWithVoid();
    }
}
