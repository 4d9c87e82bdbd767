package io.mailyard.redis;

/** The names of what the shared cache holds. The service that reads a key and the one that changes it meet here. */
public record CacheKey(String name) {
    /** Holds the token's {@code Caller}. */
    public static CacheKey token(String tokenHash) {
        return new CacheKey("mailyard:token:" + tokenHash);
    }

    /** Holds a {@code GetPlanResponse}. */
    public static CacheKey plan(String accountId) {
        return new CacheKey("mailyard:plan:" + accountId);
    }

    /** Holds a {@code LookUpDomainResponse}. */
    public static CacheKey domain(String name) {
        return new CacheKey("mailyard:domain:" + name);
    }

    /** Holds a {@code GetArchiveUseResponse}, which may lag while it is below the quota. */
    public static CacheKey archiveUse(String accountId) {
        return new CacheKey("mailyard:archive:" + accountId);
    }

    /** Holds a {@code LookUpAddressResponse}. */
    public static CacheKey address(String address, String domainOwnerId) {
        return new CacheKey("mailyard:address:" + domainOwnerId + ":" + address);
    }
}
