package io.mailyard.gateway.admission;

import io.mailyard.platform.Refusal;
import io.mailyard.platform.Times;
import io.mailyard.platform.redis.CacheKey;
import io.mailyard.platform.redis.SharedCache;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.auth.AuthenticateRequest;
import io.mailyard.proto.auth.AuthenticateResponse;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.common.TokenKind;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;

/** Says whom a token stands for: from Redis, or else from the auth service. */
@Singleton
public final class Authenticator {
    private final SharedCache cache;
    private final Stubs stubs;

    Authenticator(SharedCache cache, Stubs stubs) {
        this.cache = cache;
        this.stubs = stubs;
    }

    public Uni<Caller> authenticate(String hash) {
        return cache.get(CacheKey.token(hash), Caller.parser(), () -> ask(hash)).invoke(Authenticator::checkUsable);
    }

    private Uni<Caller> ask(String hash) {
        return stubs.tokens()
                .authenticate(
                        AuthenticateRequest.newBuilder().setTokenHash(hash).build())
                .map(AuthenticateResponse::getCaller);
    }

    private static void checkUsable(Caller caller) {
        if (caller.getTokenKind() == TokenKind.TOKEN_KIND_MAIL_PASSWORD) {
            throw new Refusal(
                    Reason.REASON_INVALID_TOKEN, "This is a password for IMAP and SMTP. Use the mailbox's key.");
        }
        if (caller.hasExpiresAt() && Times.fromProto(caller.getExpiresAt()).isBefore(Instant.now())) {
            throw new Refusal(Reason.REASON_INVALID_TOKEN, "The token has expired.");
        }
    }
}
