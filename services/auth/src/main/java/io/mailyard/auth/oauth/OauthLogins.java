package io.mailyard.auth.oauth;

import io.mailyard.async.Unis;
import io.mailyard.auth.AuthOutbox;
import io.mailyard.auth.AuthSettings;
import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.account.NewAccounts;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.auth.BeginOauthLoginRequest;
import io.mailyard.proto.auth.BeginOauthLoginResponse;
import io.mailyard.proto.auth.FinishOauthLoginRequest;
import io.mailyard.secrets.Sealer;
import io.mailyard.secrets.SecretKey;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Takes a browser to its provider, and finds the account when it comes back. */
@Singleton
public final class OauthLogins {
    private final Map<String, Provider> providers;
    private final Sealer sealer;
    private final AccountRepository accounts;
    private final NewAccounts newAccounts;
    private final AuthSettings settings;
    private final EntityDatabase database;
    private final AuthOutbox outbox;

    OauthLogins(
            OauthSettings oauth,
            SecretKey key,
            AccountRepository accounts,
            NewAccounts newAccounts,
            AuthSettings settings,
            EntityDatabase database,
            AuthOutbox outbox,
            Vertx vertx) {
        this.outbox = outbox;
        this.accounts = accounts;
        this.newAccounts = newAccounts;
        this.settings = settings;
        this.database = database;
        this.providers = oauth.providers.stream()
                .collect(Collectors.toUnmodifiableMap(
                        OauthSettings.Registration::name, registration -> new Provider(registration, vertx)));
        this.sealer = new Sealer(key.derive("oauth attempts"));
    }

    public Uni<BeginOauthLoginResponse> begin(BeginOauthLoginRequest request) {
        Attempt attempt = Attempt.begin(request.getProvider(), redirectUri(request), Instant.now());
        return provider(request.getProvider())
                .authorizationUrl(attempt)
                .map(url -> BeginOauthLoginResponse.newBuilder()
                        .setAuthorizationUrl(url.toASCIIString())
                        .setSealedAttempt(attempt.seal(sealer))
                        .setExpiresAt(Times.toProto(attempt.expiry()))
                        .build());
    }

    public Uni<Account> finish(FinishOauthLoginRequest callback) {
        return provider(callback.getProvider())
                .identify(Attempt.answeredBy(callback, sealer, Instant.now()), callback)
                .chain(person ->
                        database.transaction(transaction -> accountOf(transaction, person, callback.getClientIp())));
    }

    private Uni<Account> accountOf(Transaction transaction, Person person, String clientIp) {
        return transaction
                .lock("subject " + person.issuer() + " " + person.subject())
                .chain(() -> accounts.lockedWithSubject(person.issuer(), person.subject()))
                .onItem()
                .ifNull()
                .switchTo(() -> {
                    settings.checkSignupOpen();
                    return newAccounts.createForSubject(
                            transaction,
                            Callers.visitor(clientIp),
                            person.issuer(),
                            person.subject(),
                            person.email().orElse(null));
                })
                .call(account -> {
                    String email = person.email().orElse(account.oauthEmail);
                    if (Objects.equals(email, account.oauthEmail)) {
                        return Unis.done();
                    }
                    account.oauthEmail = email;
                    return outbox.audit(
                            transaction,
                            account.event(AuditAction.ACCOUNT_UPDATED, Callers.visitor(clientIp))
                                    .setDetail("email"));
                });
    }

    private Provider provider(String name) {
        Provider provider = providers.get(name);
        if (provider == null) {
            throw Refusal.notFound("The auth service's MAILYARD_OAUTH_PROVIDERS does not name this provider.");
        }
        return provider;
    }

    private static URI redirectUri(BeginOauthLoginRequest request) {
        try {
            return new URI(request.getRedirectUri());
        } catch (URISyntaxException e) {
            throw Refusal.invalid("The request's Host makes no URL. Set MAILYARD_PUBLIC_URL.");
        }
    }
}
