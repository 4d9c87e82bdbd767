package io.mailyard.platform;

import io.mailyard.platform.redis.CacheKey;
import io.mailyard.platform.redis.SharedCache;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.auth.AuthenticateRequest;
import io.mailyard.proto.auth.AuthenticateResponse;
import io.mailyard.proto.common.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Says whom a token stands for: from Redis, or else from the auth service. */
@Singleton
public final class Tokens {
    private final SharedCache cache;
    private final Stubs stubs;

    Tokens(SharedCache cache, Stubs stubs) {
        this.cache = cache;
        this.stubs = stubs;
    }

    /** Refuses with INVALID_TOKEN or ACCOUNT_DISABLED. A cached token may have expired since. */
    public Uni<Caller> callerOf(String hash) {
        return cache.get(
                CacheKey.token(hash),
                Caller.parser(),
                () -> stubs.tokens()
                        .authenticate(AuthenticateRequest.newBuilder()
                                .setTokenHash(hash)
                                .build())
                        .map(AuthenticateResponse::getCaller));
    }
}
