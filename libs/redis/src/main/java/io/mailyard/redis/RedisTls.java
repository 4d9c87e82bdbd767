package io.mailyard.redis;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.CaFile;
import io.mailyard.settings.QuarkusSettings;
import io.mailyard.settings.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What {@code rediss://} means. Left alone, the client would take a certificate made out to any name. */
public final class RedisTls implements QuarkusSettings {
    private final Map<String, String> properties = new HashMap<>();

    public RedisTls(Settings settings) {
        Optional<CaFile> authorities = CaFile.named("MAILYARD_REDIS_CA", settings);
        if (settings.required("MAILYARD_REDIS_URL").startsWith("rediss://")) {
            properties.put("quarkus.redis.tls.enabled", "true");
            properties.put("quarkus.redis.tls.hostname-verification-algorithm", "HTTPS");
        } else if (authorities.isPresent()) {
            throw new BadSetting("MAILYARD_REDIS_CA", "it needs MAILYARD_REDIS_URL to begin with rediss://.");
        }
        authorities.ifPresent(file -> {
            properties.put("quarkus.redis.tls.trust-certificate-pem", "true");
            properties.put("quarkus.redis.tls.trust-certificate-pem.certs", file.path());
        });
    }

    @Override
    public Map<String, String> properties() {
        return Map.copyOf(properties);
    }
}
