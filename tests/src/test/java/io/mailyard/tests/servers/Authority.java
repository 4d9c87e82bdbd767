package io.mailyard.tests.servers;

import io.mailyard.tests.rig.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A private certificate authority, made with OpenSSL. */
public final class Authority {
    /** A certificate for localhost and 127.0.0.1. */
    public record Issued(Path cert, Path key, Path store) {
        public static final String STORE_PASSWORD = "unused";

        public SSLContext context() throws IOException, GeneralSecurityException {
            var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(KeyStore.getInstance(store.toFile(), STORE_PASSWORD.toCharArray()), STORE_PASSWORD.toCharArray());
            var context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        }
    }

    private static final String NEW_KEY = "req -x509 -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256";

    private final Path folder = Daemon.newFolder("authority");

    public Authority() {
        Programs.need("openssl");
        openssl(NEW_KEY + " -subj /CN=authority -keyout ca.key -out ca.pem");
    }

    public String pem() {
        return folder.resolve("ca.pem").toString();
    }

    public Issued issue(String name) {
        return issue(name, "DNS:localhost,IP:127.0.0.1");
    }

    public Issued issue(String name, String hosts) {
        openssl(NEW_KEY + " -CA ca.pem -CAkey ca.key -addext basicConstraints=CA:false -addext subjectAltName=" + hosts
                + " -subj /CN=%1$s -keyout %1$s.key -out %1$s.crt".formatted(name));
        openssl("pkcs12 -export -in %1$s.crt -inkey %1$s.key -out %1$s.p12 -passout pass:%2$s"
                .formatted(name, Issued.STORE_PASSWORD));
        return new Issued(folder.resolve(name + ".crt"), folder.resolve(name + ".key"), folder.resolve(name + ".p12"));
    }

    private void openssl(String words) {
        Daemon.succeed(new ProcessBuilder(("openssl " + words).split(" ", -1)).directory(folder.toFile()));
    }
}
