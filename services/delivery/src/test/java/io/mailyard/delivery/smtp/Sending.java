package io.mailyard.delivery.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.address.DomainName;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/** What the tests of this package send, and with. */
final class Sending {
    static final String ANN = "ann@shop.test";
    static final String MAIL = "Subject: Hi\r\n\r\nHello.\r\n";
    /** It trusts the scripted server's certificate alone. */
    static final SmtpClient CLIENT = client(Duration.ofSeconds(20));

    private Sending() {}

    static SmtpClient client(Duration timeout) {
        return new SmtpClient(new DomainName("mx.mailyard.test"), timeout, timeout, Sending::trusting);
    }

    static Envelope envelope(String mail, String... recipients) {
        try {
            return new Envelope(
                    "agent@mailyard.test",
                    List.of(recipients),
                    WireMail.read(() -> new ByteArrayInputStream(mail.getBytes(UTF_8))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static SSLSocketFactory trusting() {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setCertificateEntry(
                    "relay", ScriptedServer.KEYS.identity().chain().get(0));
            TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
