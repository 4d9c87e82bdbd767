package io.mailyard.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.CaFile;
import io.mailyard.settings.QuarkusSettings;
import io.mailyard.settings.Settings;
import java.net.URLEncoder;
import java.util.Map;

/** With a CA file, both clients insist on TLS and check the server's name: PostgreSQL's {@code verify-full}. */
public final class DatabaseTls implements QuarkusSettings {
    private final Map<String, String> properties;

    public DatabaseTls(Settings settings) {
        properties = CaFile.named("MAILYARD_POSTGRES_CA", settings)
                .map(authorities -> verifyFull(settings.required("MAILYARD_POSTGRES_URL"), authorities))
                .orElse(Map.of());
    }

    @Override
    public Map<String, String> properties() {
        return properties;
    }

    private static Map<String, String> verifyFull(String url, CaFile authorities) {
        if (url.matches("(?i).*[?&]ssl.*")) {
            throw new BadSetting(
                    "MAILYARD_POSTGRES_URL", "leave its ssl parameters out: MAILYARD_POSTGRES_CA sets them.");
        }
        String jdbc = (url.contains("?") ? "&" : "?") + "sslmode=verify-full&sslrootcert="
                + URLEncoder.encode(authorities.path(), UTF_8);
        return Map.of(
                "quarkus.datasource.reactive.postgresql.ssl-mode", "verify-full",
                "quarkus.datasource.reactive.hostname-verification-algorithm", "HTTPS",
                "quarkus.datasource.reactive.trust-certificate-pem", "true",
                "quarkus.datasource.reactive.trust-certificate-pem.certs", authorities.path(),
                // Each service ends the URL of its migrations with this.
                "mailyard.postgres.jdbc-tls", jdbc);
    }
}
