package io.mailyard.logins;

import io.mailyard.proto.auth.AuthenticateRequest;
import io.mailyard.proto.auth.AuthenticateResponse;
import io.mailyard.proto.auth.TokenService;
import io.mailyard.proto.common.Caller;
import io.mailyard.redis.CacheKey;
import io.mailyard.redis.SharedCache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Says whom a token stands for: from Redis, or else from the auth service. */
@Singleton
public record Tokens(SharedCache cache, TokenService tokenService) {
    /** Refuses with INVALID_TOKEN or ACCOUNT_DISABLED. A cached token may have expired since. */
    public Uni<Caller> callerOf(String hash) {
        return cache.get(
                CacheKey.token(hash),
                Caller.parser(),
                () -> tokenService
                        .authenticate(AuthenticateRequest.newBuilder()
                                .setTokenHash(hash)
                                .build())
                        .map(AuthenticateResponse::getCaller));
    }
}
