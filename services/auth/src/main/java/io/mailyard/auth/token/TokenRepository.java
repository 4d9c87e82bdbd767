package io.mailyard.auth.token;

import io.mailyard.async.Unis;
import io.mailyard.auth.AuthOutbox;
import io.mailyard.database.CacheInvalidator;
import io.mailyard.database.Transaction;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.model.AuditAction;
import io.mailyard.proto.auth.TokenScope;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

@ApplicationScoped
public class TokenRepository implements PanacheRepositoryBase<Token, UUID> {
    private final CacheInvalidator cache;
    private final AuthOutbox outbox;

    TokenRepository(CacheInvalidator cache, AuthOutbox outbox) {
        this.cache = cache;
        this.outbox = outbox;
    }

    /** The item is null for a token that is unknown or has expired. */
    public Uni<Token> findLive(String hash) {
        return find("hash = ?1 and (expiresAt is null or expiresAt > ?2)", hash, Instant.now())
                .firstResult();
    }

    /** For a token that does not expire. */
    public Uni<Token> add(Token token, Caller by, Transaction transaction) {
        return persist(token).call(() -> outbox.audit(transaction, token.event(AuditAction.TOKEN_CREATED, by)));
    }

    public Uni<Void> revoke(Token token, Caller by, Transaction transaction) {
        UUID holder = Objects.requireNonNullElse(token.accountId, token.id);
        AuditAction action = token.kind == Token.Kind.SESSION ? AuditAction.LOGIN_ENDED : AuditAction.TOKEN_REVOKED;
        return cache.outdate(transaction, List.of(token.cacheKey()))
                .chain(() -> delete("id", token.id))
                .call(deleted -> deleted == 0 || token.accountId == null
                        ? Unis.done()
                        : outbox.audit(transaction, token.event(action, by)))
                .chain(() -> outbox.announce(
                        transaction,
                        Outbox.change(ChangeType.CHANGE_TYPE_TOKEN_REVOKED, holder)
                                .setSubjectId(token.id.toString())));
    }

    /** All of the account's but the caller's own. The transaction must hold the account's lock. */
    public Uni<List<Void>> endOtherSessions(UUID account, Caller by, Transaction transaction) {
        return list("accountId = ?1 and kind = ?2", account, Token.Kind.SESSION)
                .map(all -> all.stream()
                        .filter(session -> !session.id.toString().equals(by.getTokenId()))
                        .toList())
                .chain(others -> Unis.inTurn(others, session -> revoke(session, by, transaction)));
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
}
