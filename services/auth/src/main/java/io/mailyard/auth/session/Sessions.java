package io.mailyard.auth.session;

import io.mailyard.auth.AuthSettings;
import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.token.Token;
import io.mailyard.auth.token.TokenRepository;
import io.mailyard.database.EntityDatabase;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.auth.Session;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.TokenKind;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Starts and ends the tokens that expire. */
@Singleton
record Sessions(AccountRepository accounts, TokenRepository tokens, AuthSettings settings, EntityDatabase database) {
    Uni<Session> startAnonymous() {
        return database.transaction(transaction -> start(Token.Kind.ANONYMOUS, null, settings.anonymousLifetime()));
    }

    Uni<Session> startFor(UUID account) {
        return database.transaction(transaction -> startInTransaction(account));
    }

    Uni<Session> startInTransaction(UUID account) {
        return accounts.locked(account)
                .invoke(Account::checkEnabled)
                .chain(() -> start(Token.Kind.SESSION, account, settings.sessionLifetime()));
    }

    Uni<Void> end(Caller caller) {
        if (!Callers.isAnonymous(caller) && caller.getTokenKind() != TokenKind.TOKEN_KIND_SESSION) {
            throw Refusal.forbidden("Only a session can log out. To end this token, revoke it.");
        }
        return database.transaction(
                transaction -> tokens.findById(UUID.fromString(caller.getTokenId()), LockModeType.PESSIMISTIC_WRITE)
                        .onItem()
                        .ifNotNull()
                        .transformToUni(token -> tokens.revoke(token, transaction)));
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
