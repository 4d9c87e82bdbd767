package io.mailyard.mailports.tls;

import io.mailyard.address.DomainName;
import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;
import java.nio.file.Path;
import java.util.Optional;

/** The operator's certificate and key, if any were given. */
public record TlsSettings(Optional<ServerKeys> given) {
    public static final String CERT = "MAILYARD_TLS_CERT";
    public static final String KEY = "MAILYARD_TLS_KEY";

    public TlsSettings(Settings settings) {
        this(read(settings.optional(CERT), settings.optional(KEY)));
    }

    public ServerKeys keysFor(DomainName hostname) {
        return given.orElseGet(() -> {
            TlsIdentity made = SelfSigned.identity(hostname);
            return new ServerKeys(() -> made);
        });
    }

    private static Optional<ServerKeys> read(Optional<String> cert, Optional<String> key) {
        if (cert.isPresent() != key.isPresent()) {
            throw new BadSetting(cert.isPresent() ? KEY : CERT, "set both " + CERT + " and " + KEY + ", or neither.");
        }
        return cert.map(path -> new ServerKeys(new RenewedFiles(Path.of(path), Path.of(key.orElseThrow()))));
    }
}
