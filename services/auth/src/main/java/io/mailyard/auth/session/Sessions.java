package io.mailyard.auth.session;

import io.mailyard.auth.AuthSettings;
import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.token.Token;
import io.mailyard.auth.token.TokenRepository;
import io.mailyard.database.outbox.Transactions;
import io.mailyard.platform.Callers;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Times;
import io.mailyard.proto.auth.Session;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.TokenKind;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Starts and ends the tokens that expire. */
@Singleton
final class Sessions {
    private final AccountRepository accounts;
    private final TokenRepository tokens;
    private final AuthSettings settings;
    private final Transactions transactions;

    Sessions(
            AccountRepository accounts,
            TokenRepository tokens,
            AuthSettings settings,
            Transactions.Factory transactions) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.settings = settings;
        this.transactions = transactions.in("auth");
    }

    Uni<Session> startAnonymous() {
        return Panache.withTransaction(() -> start(Token.Kind.ANONYMOUS, null, settings.anonymousLifetime()));
    }

    /** Joins the caller's transaction, if there is one. */
    Uni<Session> startFor(UUID account) {
        return Panache.withTransaction(() -> accounts.locked(account)
                .invoke(Account::checkEnabled)
                .chain(() -> start(Token.Kind.SESSION, account, settings.sessionLifetime())));
    }

    Uni<Void> end(Caller caller) {
        if (!Callers.isAnonymous(caller) && caller.getTokenKind() != TokenKind.TOKEN_KIND_SESSION) {
            throw Refusal.forbidden("Only a session can log out. To end this token, revoke it.");
        }
        return transactions.run(
                effects -> tokens.findById(UUID.fromString(caller.getTokenId()), LockModeType.PESSIMISTIC_WRITE)
                        .onItem()
                        .ifNotNull()
                        .transformToUni(token -> tokens.revoke(token, effects)));
    }

    private Uni<Session> start(Token.Kind kind, @Nullable UUID account, Duration lifetime) {
        String secret = kind.newSecret();
        Instant expiry = Instant.now().plus(lifetime);
        return tokens.persist(Token.expiring(kind, secret, account, expiry))
                .replaceWith(Session.newBuilder()
                        .setToken(secret)
                        .setExpiresAt(Times.toProto(expiry))
                        .build());
    }
}
