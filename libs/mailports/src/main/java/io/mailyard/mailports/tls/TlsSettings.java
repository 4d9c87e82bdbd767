package io.mailyard.mailports.tls;

import io.mailyard.address.DomainName;
import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;
import java.nio.file.Path;
import java.util.Optional;

/** The operator's certificate and key, if any were given. */
public record TlsSettings(Optional<TlsIdentity> given) {
    public static final String CERT = "MAILYARD_TLS_CERT";
    public static final String KEY = "MAILYARD_TLS_KEY";

    public TlsSettings(Settings settings) {
        this(read(settings.optional(CERT), settings.optional(KEY)));
    }

    public TlsIdentity identityFor(DomainName hostname) {
        return given.orElseGet(() -> SelfSigned.identity(hostname));
    }

    private static Optional<TlsIdentity> read(Optional<String> cert, Optional<String> key) {
        if (cert.isPresent() != key.isPresent()) {
            throw new BadSetting(cert.isPresent() ? KEY : CERT, "set both " + CERT + " and " + KEY + ", or neither.");
        }
        return cert.map(path -> PemFiles.read(Path.of(path), Path.of(key.orElseThrow())));
    }
}
