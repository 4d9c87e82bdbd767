package io.mailyard.auth.token;

import io.mailyard.async.Unis;
import io.mailyard.auth.AuthOutbox;
import io.mailyard.database.CacheInvalidator;
import io.mailyard.database.Transaction;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.proto.auth.ListTokensRequest;
import io.mailyard.proto.auth.TokenScope;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

@ApplicationScoped
public class TokenRepository implements PanacheRepositoryBase<Token, UUID> {
    private static final String LIVE = "(expiresAt is null or expiresAt > ?1)";

    private final CacheInvalidator cache;
    private final AuthOutbox outbox;

    TokenRepository(CacheInvalidator cache, AuthOutbox outbox) {
        this.cache = cache;
        this.outbox = outbox;
    }

    /** The item is null for a token that is unknown or has expired. */
    public Uni<Token> findLive(String hash) {
        return find(LIVE + " and hash = ?2", Instant.now(), hash).firstResult();
    }

    Uni<Token> findLive(UUID id) {
        return find(LIVE + " and id = ?2", Instant.now(), id).firstResult();
    }

    /** For a token that is neither a session nor anonymous. */
    public Uni<Token> add(Token token, Caller by, Transaction transaction) {
        return persist(token).call(() -> outbox.audit(transaction, token.event(AuditAction.TOKEN_CREATED, by)));
    }

    Uni<Void> rename(Token token, String name, Caller by, Transaction transaction) {
        token.name = name;
        token.updatedAt = Instant.now();
        return cache.outdate(transaction, List.of(token.cacheKey()))
                .chain(() -> outbox.audit(transaction, token.event(AuditAction.TOKEN_UPDATED, by)));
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

    /** Oldest first, or a page in the order of the ids. */
    Uni<List<Token>> inScope(ListTokensRequest request) {
        TokenScope scope = request.getScope();
        Token.Kind kind = Token.Kind.of(scope.getKind());
        List<Token.Kind> kinds = scope.getWithNarrower()
                ? Stream.of(Token.Kind.USER, Token.Kind.WORKSPACE_KEY, Token.Kind.MAILBOX_KEY)
                        .dropWhile(wider -> wider != kind)
                        .toList()
                : List.of(kind);
        List<Object> values = new ArrayList<>(List.of(Instant.now(), Callers.account(request.getCaller()), kinds));
        StringBuilder query = new StringBuilder(LIVE + " and accountId = ?2 and kind in ?3 ");
        BiConsumer<String, String> narrow = (condition, id) -> {
            if (!id.isEmpty()) {
                values.add(Ids.orNotFound(id, "token"));
                query.append(" and ").append(condition).append(" ?").append(values.size());
            }
        };
        narrow.accept("workspaceId =", scope.getWorkspaceId());
        narrow.accept("mailboxId =", scope.getMailboxId());
        narrow.accept("id =", request.getId());
        narrow.accept(request.getNewestFirst() ? "id <" : "id >", request.getCursor());
        return request.getLimit() == 0
                ? list(query + " order by createdAt, id", values.toArray())
                : find(query + " order by id" + (request.getNewestFirst() ? " desc" : ""), values.toArray())
                        .range(0, request.getLimit() - 1)
                        .list();
    }

    Uni<Long> countTowardThePlan(UUID account) {
        List<Token.Kind> kinds = Stream.of(Token.Kind.values())
                .filter(Token.Kind::countsTowardThePlan)
                .toList();
        return count(LIVE + " and accountId = ?2 and kind in ?3", Instant.now(), account, kinds);
    }
}
