package io.mailyard.platform.redis;

/** The names of what the shared cache holds. The service that reads a key and the one that changes it meet here. */
public record CacheKey(String name) {
    /** Holds the token's {@code Caller}. */
    public static CacheKey token(String tokenHash) {
        return new CacheKey("mailyard:token:" + tokenHash);
    }
}
