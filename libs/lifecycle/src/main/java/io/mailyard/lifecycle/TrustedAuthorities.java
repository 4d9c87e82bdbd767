package io.mailyard.lifecycle;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.CaFile;
import io.mailyard.settings.QuarkusSettings;
import io.mailyard.settings.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Adds the operator's certificate authorities to Java's own, for every TLS client in this process. */
public final class TrustedAuthorities implements QuarkusSettings {
    private static final String SETTING = "MAILYARD_TRUSTED_CA";

    /** It guards nothing, as the store holds only public certificates. */
    private static final String STORE_PASSWORD = "public";

    private final Optional<CaFile> more;

    public TrustedAuthorities(Settings settings) {
        more = CaFile.named(SETTING, settings);
    }

    @Override
    public Map<String, String> properties() {
        return more.map(file -> Map.of(
                        "javax.net.ssl.trustStore",
                        storeWith(file).toString(),
                        "javax.net.ssl.trustStoreType",
                        "JKS",
                        "javax.net.ssl.trustStorePassword",
                        STORE_PASSWORD))
                .orElse(Map.of());
    }

    private static Path storeWith(CaFile more) {
        try {
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            List<Certificate> all = new ArrayList<>(more.certificates());
            all.addAll(javasOwn());
            for (Certificate authority : all) {
                store.setCertificateEntry(Integer.toString(store.size()), authority);
            }
            Path file = Files.createTempFile("mailyard-authorities", ".jks");
            file.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(file)) {
                store.store(out, STORE_PASSWORD.toCharArray());
            }
            return file;
        } catch (IOException | GeneralSecurityException e) {
            throw new BadSetting(SETTING, "a trust store could not be written to the temporary folder: " + e);
        }
    }

    private static List<Certificate> javasOwn() throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init((KeyStore) null);
        List<Certificate> authorities = new ArrayList<>();
        for (TrustManager manager : factory.getTrustManagers()) {
            if (manager instanceof X509TrustManager trusting) {
                authorities.addAll(List.of(trusting.getAcceptedIssuers()));
            }
        }
        return authorities;
    }
}
