package io.mailyard.settings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Optional;

/** A PEM file of the authorities that may vouch for a server. */
public record CaFile(String path) {
    private static final String EXPECTED = "Give a readable PEM file of certificates.";

    public static Optional<CaFile> named(String setting, Settings settings) {
        return settings.optional(setting).map(path -> settings.parsed(setting, path, CaFile::checked));
    }

    private static CaFile checked(String text) {
        CaFile file = new CaFile(Path.of(text).toAbsolutePath().toString());
        if (file.certificates().isEmpty()) {
            throw new IllegalArgumentException(EXPECTED);
        }
        return file;
    }

    public List<Certificate> certificates() {
        try (InputStream pem = Files.newInputStream(Path.of(path))) {
            return List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(pem));
        } catch (IOException | CertificateException e) {
            throw new IllegalArgumentException(EXPECTED, e);
        }
    }
}
