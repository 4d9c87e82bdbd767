package io.mailyard.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.CaFile;
import io.mailyard.settings.QuarkusSettings;
import io.mailyard.settings.Settings;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Has the client that migrates and the one that carries the mail use TLS alike. With a CA file, both insist on TLS and
 * check the server's name: PostgreSQL's {@code verify-full}. Without one, both follow the URL's {@code sslmode}.
 */
public final class DatabaseTls implements QuarkusSettings {
    private static final String URL = "MAILYARD_POSTGRES_URL";
    private static final Pattern SSL_PARAMETER = Pattern.compile("(?i)[?&](ssl[^&]*)");

    private final Map<String, String> properties;

    public DatabaseTls(Settings settings) {
        String url = settings.required(URL);
        List<String> given = SSL_PARAMETER
                .matcher(url)
                .results()
                .map(found -> found.group(1))
                .toList();
        properties = CaFile.named("MAILYARD_POSTGRES_CA", settings)
                .map(authorities -> verifyFull(url, given, authorities))
                .orElseGet(() -> unverified(given));
    }

    @Override
    public Map<String, String> properties() {
        return properties;
    }

    // Left alone, the reactive client would use no TLS by default, and would check the certificate under "require".
    private static Map<String, String> unverified(List<String> given) {
        String mode = given.isEmpty() ? "sslmode=prefer" : String.join("&", given);
        if (!mode.matches("sslmode=(disable|allow|prefer|require)")) {
            throw new BadSetting(
                    URL,
                    "of the ssl parameters it takes only sslmode=disable, allow, prefer or require. To have the server's certificate checked, leave them out and set MAILYARD_POSTGRES_CA.");
        }
        return Map.of(
                "quarkus.datasource.reactive.postgresql.ssl-mode",
                mode.substring("sslmode=".length()),
                "quarkus.datasource.reactive.trust-all",
                "true");
    }

    private static Map<String, String> verifyFull(String url, List<String> given, CaFile authorities) {
        if (!given.isEmpty()) {
            throw new BadSetting(URL, "leave its ssl parameters out: MAILYARD_POSTGRES_CA sets them.");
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
