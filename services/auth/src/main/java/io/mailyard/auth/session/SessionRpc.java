package io.mailyard.auth.session;

import io.mailyard.auth.AuthSettings;
import io.mailyard.auth.account.NewAccounts;
import io.mailyard.auth.oauth.OauthLogins;
import io.mailyard.auth.plan.Plans;
import io.mailyard.model.Callers;
import io.mailyard.proto.auth.BeginOauthLoginRequest;
import io.mailyard.proto.auth.BeginOauthLoginResponse;
import io.mailyard.proto.auth.CreateSignInLinkRequest;
import io.mailyard.proto.auth.CreateSignInLinkResponse;
import io.mailyard.proto.auth.FinishOauthLoginRequest;
import io.mailyard.proto.auth.FinishOauthLoginResponse;
import io.mailyard.proto.auth.LogInRequest;
import io.mailyard.proto.auth.LogInResponse;
import io.mailyard.proto.auth.LogOutRequest;
import io.mailyard.proto.auth.LogOutResponse;
import io.mailyard.proto.auth.RedeemSignInLinkRequest;
import io.mailyard.proto.auth.RedeemSignInLinkResponse;
import io.mailyard.proto.auth.RegisterRequest;
import io.mailyard.proto.auth.RegisterResponse;
import io.mailyard.proto.auth.SessionService;
import io.mailyard.proto.auth.StartAnonymousRequest;
import io.mailyard.proto.auth.StartAnonymousResponse;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;

@GrpcService
public record SessionRpc(
        Sessions sessions,
        PasswordLogins passwords,
        NewAccounts newAccounts,
        SignInLinks links,
        OauthLogins oauth,
        Turnstile turnstile,
        AuthSettings settings)
        implements SessionService {
    @Override
    public Uni<StartAnonymousResponse> startAnonymous(StartAnonymousRequest request) {
        return turnstile
                .check(request.getVisitor())
                .chain(sessions::startAnonymous)
                .map(session ->
                        StartAnonymousResponse.newBuilder().setSession(session).build());
    }

    @Override
    public Uni<RegisterResponse> register(RegisterRequest request) {
        settings.checkSignupOpen();
        String clientIp = request.getVisitor().getIpAddress();
        return turnstile
                .check(request.getVisitor())
                .chain(() -> newAccounts.create(
                        Callers.visitor(clientIp), request.getEmail(), request.getPassword(), Plans.FREE))
                .chain(account -> sessions.startFor(account, clientIp, "sign-up"))
                .map(session ->
                        RegisterResponse.newBuilder().setSession(session).build());
    }

    @Override
    public Uni<LogInResponse> logIn(LogInRequest request) {
        String name = NewAccounts.loginName(request.getEmail());
        String clientIp = request.getVisitor().getIpAddress();
        return turnstile
                .check(request.getVisitor())
                .chain(() -> passwords.accountOf(name, request.getPassword(), Callers.visitor(clientIp)))
                .chain(account -> sessions.startFor(account, clientIp, "password"))
                .map(session -> LogInResponse.newBuilder().setSession(session).build());
    }

    @Override
    public Uni<LogOutResponse> logOut(LogOutRequest request) {
        Uni<Void> ended = request.getCaller().getTokenId().isEmpty()
                ? sessions.endOfDisabled(request.getTokenHash())
                : sessions.end(request.getCaller());
        return ended.replaceWith(LogOutResponse.getDefaultInstance());
    }

    @Override
    public Uni<CreateSignInLinkResponse> createSignInLink(CreateSignInLinkRequest request) {
        return links.create(request.getCaller());
    }

    @Override
    public Uni<RedeemSignInLinkResponse> redeemSignInLink(RedeemSignInLinkRequest request) {
        return links.redeem(request.getCodeHash(), request.getClientIp())
                .map(session -> RedeemSignInLinkResponse.newBuilder()
                        .setSession(session)
                        .build());
    }

    @Override
    public Uni<BeginOauthLoginResponse> beginOauthLogin(BeginOauthLoginRequest request) {
        return oauth.begin(request);
    }

    @Override
    public Uni<FinishOauthLoginResponse> finishOauthLogin(FinishOauthLoginRequest request) {
        return oauth.finish(request)
                .chain(account ->
                        sessions.startFor(account, request.getClientIp(), "OAuth with " + request.getProvider()))
                .map(session -> FinishOauthLoginResponse.newBuilder()
                        .setSession(session)
                        .build());
    }
}
