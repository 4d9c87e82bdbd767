package io.mailyard.auth.token;

import io.mailyard.auth.AuthSettings;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Secrets;
import io.mailyard.platform.Times;
import io.mailyard.proto.auth.AuthenticateRequest;
import io.mailyard.proto.auth.AuthenticateResponse;
import io.mailyard.proto.auth.CreateAnonymousTokenRequest;
import io.mailyard.proto.auth.CreateAnonymousTokenResponse;
import io.mailyard.proto.auth.TokenService;
import io.mailyard.proto.common.Reason;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.quarkus.hibernate.reactive.panache.common.WithTransaction;
import io.smallrye.mutiny.Uni;
import java.time.Instant;

@GrpcService
public class TokenRpc implements TokenService {
    private final TokenRepository tokens;
    private final AuthSettings settings;

    TokenRpc(TokenRepository tokens, AuthSettings settings) {
        this.tokens = tokens;
        this.settings = settings;
    }

    @Override
    @WithSession
    public Uni<AuthenticateResponse> authenticate(AuthenticateRequest request) {
        return tokens.findLive(request.getTokenHash())
                .onItem()
                .ifNull()
                .failWith(() -> new Refusal(Reason.REASON_INVALID_TOKEN, "The token is unknown, expired or revoked."))
                .map(token -> AuthenticateResponse.newBuilder()
                        .setCaller(token.toCaller())
                        .build());
    }

    @Override
    @WithTransaction
    public Uni<CreateAnonymousTokenResponse> createAnonymousToken(CreateAnonymousTokenRequest request) {
        String secret = "tm_anon_" + Secrets.random(Secrets.LETTERS_AND_DIGITS, 40);
        Instant expiry = Instant.now().plus(settings.anonymousLifetime());
        Token token = new Token(Token.Kind.ANONYMOUS, Secrets.hash(secret));
        token.expiresAt = expiry;
        return tokens.persist(token)
                .replaceWith(CreateAnonymousTokenResponse.newBuilder()
                        .setToken(secret)
                        .setExpiresAt(Times.toProto(expiry))
                        .build());
    }
}
