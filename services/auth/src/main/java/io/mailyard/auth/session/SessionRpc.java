package io.mailyard.auth.session;

import io.mailyard.auth.AuthSettings;
import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.account.NewAccounts;
import io.mailyard.auth.password.Passwords;
import io.mailyard.auth.plan.Plans;
import io.mailyard.auth.token.Token;
import io.mailyard.auth.token.TokenRepository;
import io.mailyard.database.outbox.Transactions;
import io.mailyard.platform.Callers;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Times;
import io.mailyard.proto.auth.LogInRequest;
import io.mailyard.proto.auth.LogInResponse;
import io.mailyard.proto.auth.LogOutRequest;
import io.mailyard.proto.auth.LogOutResponse;
import io.mailyard.proto.auth.RegisterRequest;
import io.mailyard.proto.auth.RegisterResponse;
import io.mailyard.proto.auth.Session;
import io.mailyard.proto.auth.SessionService;
import io.mailyard.proto.auth.StartAnonymousRequest;
import io.mailyard.proto.auth.StartAnonymousResponse;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.common.TokenKind;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.LockModeType;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@GrpcService
public class SessionRpc implements SessionService {
    private final AccountRepository accounts;
    private final NewAccounts newAccounts;
    private final TokenRepository tokens;
    private final Passwords passwords;
    private final Turnstile turnstile;
    private final Plans plans;
    private final AuthSettings settings;
    private final Transactions transactions;

    SessionRpc(
            AccountRepository accounts,
            NewAccounts newAccounts,
            TokenRepository tokens,
            Passwords passwords,
            Turnstile turnstile,
            Plans plans,
            AuthSettings settings,
            Transactions.Factory transactions) {
        this.accounts = accounts;
        this.newAccounts = newAccounts;
        this.tokens = tokens;
        this.passwords = passwords;
        this.turnstile = turnstile;
        this.plans = plans;
        this.settings = settings;
        this.transactions = transactions.in("auth");
    }

    @Override
    public Uni<StartAnonymousResponse> startAnonymous(StartAnonymousRequest request) {
        return turnstile
                .check(request.getVisitor())
                .chain(() ->
                        Panache.withTransaction(() -> start(Token.Kind.ANONYMOUS, null, settings.anonymousLifetime())))
                .map(session ->
                        StartAnonymousResponse.newBuilder().setSession(session).build());
    }

    @Override
    public Uni<RegisterResponse> register(RegisterRequest request) {
        if (!settings.signupOpen()) {
            throw new Refusal(
                    Reason.REASON_SIGNUP_CLOSED,
                    "Sign-up is closed (MAILYARD_SIGNUP). Ask the operator for an account.");
        }
        return turnstile
                .check(request.getVisitor())
                .chain(() -> newAccounts.create(request.getEmail(), request.getPassword(), plans.named(Plans.FREE)))
                .chain(this::startFor)
                .map(session ->
                        RegisterResponse.newBuilder().setSession(session).build());
    }

    @Override
    public Uni<LogInResponse> logIn(LogInRequest request) {
        String name = NewAccounts.loginName(request.getEmail());
        return turnstile
                .check(request.getVisitor())
                .chain(() -> Panache.withSession(() -> accounts.withEmail(name)))
                .call(account -> checkPassword(account, request.getPassword()))
                .chain(this::startFor)
                .map(session -> LogInResponse.newBuilder().setSession(session).build());
    }

    @Override
    public Uni<LogOutResponse> logOut(LogOutRequest request) {
        Caller caller = request.getCaller();
        if (!Callers.isAnonymous(caller) && caller.getTokenKind() != TokenKind.TOKEN_KIND_SESSION) {
            throw Refusal.forbidden("Only a session can log out. To end this token, revoke it.");
        }
        return transactions
                .run(effects -> tokens.findById(UUID.fromString(caller.getTokenId()), LockModeType.PESSIMISTIC_WRITE)
                        .onItem()
                        .ifNotNull()
                        .transformToUni(token -> tokens.revoke(token, effects)))
                .replaceWith(LogOutResponse.getDefaultInstance());
    }

    private Uni<Boolean> checkPassword(@Nullable Account account, String password) {
        return passwords
                .matches(password, account == null ? null : account.passwordHash)
                .invoke(matches -> {
                    if (!matches) {
                        throw new Refusal(Reason.REASON_INVALID_CREDENTIALS, "The email or the password is wrong.");
                    }
                });
    }

    private Uni<Session> startFor(Account account) {
        return Panache.withTransaction(() -> accounts.locked(account.id)
                .invoke(Account::checkEnabled)
                .chain(() -> start(Token.Kind.SESSION, account.id, settings.sessionLifetime())));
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
