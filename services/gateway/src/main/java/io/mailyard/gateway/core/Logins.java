package io.mailyard.gateway.core;

import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Params;
import io.mailyard.logins.Throttle;
import io.mailyard.logins.ThrottleSettings;
import io.mailyard.proto.auth.BeginOauthLoginRequest;
import io.mailyard.proto.auth.BeginOauthLoginResponse;
import io.mailyard.proto.auth.CreateSignInLinkRequest;
import io.mailyard.proto.auth.CreateSignInLinkResponse;
import io.mailyard.proto.auth.FinishOauthLoginRequest;
import io.mailyard.proto.auth.FinishOauthLoginResponse;
import io.mailyard.proto.auth.LogInRequest;
import io.mailyard.proto.auth.LogInResponse;
import io.mailyard.proto.auth.LogOutRequest;
import io.mailyard.proto.auth.RedeemSignInLinkRequest;
import io.mailyard.proto.auth.RedeemSignInLinkResponse;
import io.mailyard.proto.auth.RegisterRequest;
import io.mailyard.proto.auth.RegisterResponse;
import io.mailyard.proto.auth.Session;
import io.mailyard.proto.auth.SessionService;
import io.mailyard.proto.auth.StartAnonymousRequest;
import io.mailyard.proto.auth.StartAnonymousResponse;
import io.mailyard.proto.auth.Visitor;
import io.mailyard.secrets.Secrets;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The calls that start and end sessions. Those that need no token are throttled by the client's address. */
@Singleton
public record Logins(CurrentCaller current, SessionService service, Throttle throttle, ThrottleSettings allowances) {
    public Uni<Session> startAnonymous(Client client, @Nullable String turnstileToken) {
        StartAnonymousRequest start = StartAnonymousRequest.newBuilder()
                .setVisitor(visitor(client, turnstileToken))
                .build();
        return throttle.countingAll(allowances.anonymousTokens(), client.address(), () -> service.startAnonymous(start))
                .map(StartAnonymousResponse::getSession);
    }

    public Uni<Session> register(Client client, String email, String password, @Nullable String turnstileToken) {
        RegisterRequest register = RegisterRequest.newBuilder()
                .setVisitor(visitor(client, turnstileToken))
                .setEmail(email)
                .setPassword(password)
                .build();
        return throttle.countingAll(allowances.signups(), client.address(), () -> service.register(register))
                .map(RegisterResponse::getSession);
    }

    public Uni<Session> logIn(Client client, String email, String password, @Nullable String turnstileToken) {
        LogInRequest logIn = LogInRequest.newBuilder()
                .setVisitor(visitor(client, turnstileToken))
                .setEmail(email)
                .setPassword(password)
                .build();
        return countingFailures(client, () -> service.logIn(logIn)).map(LogInResponse::getSession);
    }

    public Uni<CreateSignInLinkResponse> createLink() {
        return service.createSignInLink(
                CreateSignInLinkRequest.newBuilder().setCaller(current.caller()).build());
    }

    public Uni<Session> redeemLink(Client client, String code) {
        RedeemSignInLinkRequest redeem = RedeemSignInLinkRequest.newBuilder()
                .setCodeHash(Secrets.hash(Params.text(code)))
                .setClientIp(client.ip())
                .build();
        return countingFailures(client, () -> service.redeemSignInLink(redeem))
                .map(RedeemSignInLinkResponse::getSession);
    }

    public Uni<BeginOauthLoginResponse> beginOauth(String provider, String redirectUri) {
        return service.beginOauthLogin(BeginOauthLoginRequest.newBuilder()
                .setProvider(provider)
                .setRedirectUri(redirectUri)
                .build());
    }

    public Uni<Session> finishOauth(Client client, FinishOauthLoginRequest callback) {
        return countingFailures(
                        client,
                        () -> service.finishOauthLogin(
                                callback.toBuilder().setClientIp(client.ip()).build()))
                .map(FinishOauthLoginResponse::getSession);
    }

    public Uni<Void> logOut() {
        return service.logOut(LogOutRequest.newBuilder()
                        .setCaller(current.caller())
                        .setTokenHash(current.admitted().tokenHash())
                        .build())
                .replaceWithVoid();
    }

    private <T> Uni<T> countingFailures(Client client, Supplier<Uni<T>> attempt) {
        return throttle.countingFailures(allowances.failedLogins(), client.address(), attempt);
    }

    static Visitor visitor(Client client, @Nullable String turnstileToken) {
        return Visitor.newBuilder()
                .setIpAddress(client.ip())
                .setTurnstileToken(Params.text(turnstileToken))
                .build();
    }
}
