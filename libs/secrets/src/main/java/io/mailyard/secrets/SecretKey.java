package io.mailyard.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.settings.Settings;
import jakarta.inject.Singleton;

/** The installation's one secret. Each use gets a key of its own, derived from it. */
@Singleton
public final class SecretKey {
    private final byte[] key;

    public SecretKey(Settings settings) {
        this.key = settings.secret("MAILYARD_SECRET_KEY", 32).getBytes(UTF_8);
    }

    /** 32 bytes. A purpose is part of the storage format of whatever its key protects: never rename one. */
    public byte[] derive(String purpose) {
        return Secrets.hmacSha256(key, purpose.getBytes(UTF_8));
    }
}
