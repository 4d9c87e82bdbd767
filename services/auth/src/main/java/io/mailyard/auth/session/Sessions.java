package io.mailyard.auth.session;

import io.mailyard.auth.AuthOutbox;
import io.mailyard.auth.AuthSettings;
import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.token.Token;
import io.mailyard.auth.token.TokenRepository;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.model.AuditAction;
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
record Sessions(
        AccountRepository accounts,
        TokenRepository tokens,
        AuthSettings settings,
        EntityDatabase database,
        AuthOutbox outbox) {
    private record Started(Token token, Session session) {}

    Uni<Session> startAnonymous() {
        return database.transaction(transaction -> start(Token.Kind.ANONYMOUS, null, settings.anonymousLifetime()))
                .map(Started::session);
    }

    /** The account is as it was when its login was checked. If its password has changed since, the login is refused. */
    Uni<Session> startFor(Account checked, String clientIp, String way) {
        return database.transaction(transaction -> accounts.locked(checked.id)
                .invoke(account -> PasswordLogins.checkUnchanged(checked, account))
                .chain(account -> startFor(transaction, account, clientIp, way)));
    }

    /** The transaction must hold the account's lock. The way is how its owner logged in, for the audit log. */
    Uni<Session> startFor(Transaction transaction, Account account, String clientIp, String way) {
        account.checkEnabled();
        return start(Token.Kind.SESSION, account.id, settings.sessionLifetime())
                .call(started -> {
                    Caller caller = started.token()
                            .toCaller()
                            .setOperator(account.operator)
                            .setClientIp(clientIp)
                            .build();
                    return outbox.audit(
                            transaction,
                            account.event(AuditAction.LOGIN_SUCCEEDED, caller).setDetail(way));
                })
                .map(Started::session);
    }

    Uni<Void> end(Caller caller) {
        if (!Callers.isAnonymous(caller) && caller.getTokenKind() != TokenKind.TOKEN_KIND_SESSION) {
            throw Refusal.forbidden("Only a session can log out. To end this token, revoke it.");
        }
        return database.transaction(
                transaction -> tokens.findById(UUID.fromString(caller.getTokenId()), LockModeType.PESSIMISTIC_WRITE)
                        .onItem()
                        .ifNotNull()
                        .transformToUni(token -> tokens.revoke(token, caller, transaction)));
    }

    /** A disabled account's session stands for no caller. It must end all the same, or it would work again later. */
    Uni<Void> endOfDisabled(String tokenHash) {
        return database.transaction(transaction -> tokens.findLive(tokenHash)
                .onItem()
                .ifNotNull()
                .transformToUni(token -> {
                    Caller own = token.toCaller().build();
                    if (own.getTokenKind() != TokenKind.TOKEN_KIND_SESSION) {
                        throw Refusal.forbidden("Only a session can log out. To end this token, revoke it.");
                    }
                    return tokens.revoke(token, own, transaction);
                }));
    }

    private Uni<Started> start(Token.Kind kind, @Nullable UUID account, Duration lifetime) {
        String secret = kind.newSecret();
        Instant expiry = Instant.now().plus(lifetime);
        return tokens.persist(Token.expiring(kind, secret, account, expiry))
                .map(token -> new Started(
                        token,
                        Session.newBuilder()
                                .setToken(secret)
                                .setExpiresAt(Times.toProto(expiry))
                                .build()));
    }
}
