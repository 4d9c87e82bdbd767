package io.mailyard.ingestion.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import io.mailyard.mailports.tls.TlsSettings;
import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.Map;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TlsSettingsTest {
    private static final BouncyCastleProvider BOUNCY_CASTLE = new BouncyCastleProvider();

    @RegisterExtension
    final TestServer server = new TestServer();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"RSA, RSA PRIVATE KEY", "RSA, PRIVATE KEY", "EC, EC PRIVATE KEY", "EC, PRIVATE KEY"})
    void aGivenChainIsServedWhateverTheFormOfItsKey(String algorithm, String label) throws Exception {
        KeyPair authority = keys("EC");
        KeyPair own = keys(algorithm);
        String chain = pem(certificate("mail.test", own, authority), certificate("authority", authority, authority));
        String key = pem(label.equals("PRIVATE KEY") ? new JcaPKCS8Generator(own.getPrivate(), null) : own);
        assertThat(Path.of(key)).content().startsWith("-----BEGIN " + label);
        SmtpClient client = server.with("MAILYARD_TLS_CERT", chain)
                .with("MAILYARD_TLS_KEY", key)
                .connect();

        client.ask("STARTTLS");
        client.shakeHands(server.trustingSockets(), "mail.test", "TLSv1.3");

        assertThat(client.send("\r\n")).startsWith("250 ");
        assertThat(read(chain, key).given().orElseThrow().identity().chain()).hasSize(2);
    }

    @Test
    void oneFileMayHoldBoth() throws Exception {
        KeyPair own = keys("EC");
        String both = pem(own, certificate("mail.test", own, own));

        assertThat(read(both, both).given().orElseThrow().identity()).hasToString("CN=mail.test");
    }

    @Test
    void eachMistakeNamesItsSetting() throws Exception {
        KeyPair own = keys("EC");
        String cert = pem(certificate("mail.test", own, own));
        String key = pem(own);

        assertRefused(cert, "", "MAILYARD_TLS_KEY: set both");
        assertRefused("", key, "MAILYARD_TLS_CERT: set both");
        assertRefused(cert + ".gone", key, "MAILYARD_TLS_CERT: .* is missing");
        assertRefused(key, cert, "MAILYARD_TLS_CERT: .* holds no certificate");
        assertRefused(cert, cert, "MAILYARD_TLS_KEY: .* holds no unencrypted");
        assertRefused(cert, pem(keys("EC")), "MAILYARD_TLS_KEY: .* is not the key of");
        assertRefused(cert, pem(keys("RSA")), "MAILYARD_TLS_KEY: ");
    }

    @Test
    void theLongestHostNameFitsASelfSignedCertificate() throws Exception {
        String name = ("a".repeat(62) + ".").repeat(4) + "b";

        X509Certificate certificate =
                read("", "").keysFor(new DomainName(name)).identity().chain().get(0);

        certificate.verify(certificate.getPublicKey());
        certificate.checkValidity();
        assertThat(certificate.getSubjectAlternativeNames()).anyMatch(entry -> entry.contains(name));
    }

    private static void assertRefused(String cert, String key, String message) {
        assertThatThrownBy(() -> read(cert, key)).isInstanceOf(BadSetting.class).hasMessageMatching(message + ".*");
    }

    private static TlsSettings read(String cert, String key) {
        return new TlsSettings(new Settings(Map.of("MAILYARD_TLS_CERT", cert, "MAILYARD_TLS_KEY", key)));
    }

    private static KeyPair keys(String algorithm) throws Exception {
        boolean rsa = algorithm.equals("RSA");
        // As OpenSSL does, and the JDK does not, Bouncy Castle names the curve inside the key.
        KeyPairGenerator generator =
                rsa ? KeyPairGenerator.getInstance("RSA") : KeyPairGenerator.getInstance("EC", BOUNCY_CASTLE);
        generator.initialize(rsa ? 2048 : 256);
        return generator.generateKeyPair();
    }

    private static X509CertificateHolder certificate(String name, KeyPair subject, KeyPair issuer) throws Exception {
        return new JcaX509v3CertificateBuilder(
                        new X500Name("CN=authority"),
                        BigInteger.valueOf(name.length()),
                        Date.from(Instant.now().minusSeconds(3_600)),
                        Date.from(Instant.now().plusSeconds(3_600)),
                        new X500Name("CN=" + name),
                        subject.getPublic())
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(subject.equals(issuer)))
                .build(new JcaContentSignerBuilder("SHA256withECDSA").build(issuer.getPrivate()));
    }

    private String pem(Object... blocks) throws IOException {
        Path file = Files.createTempFile(folder, "tls", ".pem");
        try (JcaPEMWriter writer = new JcaPEMWriter(Files.newBufferedWriter(file))) {
            for (Object block : blocks) {
                writer.writeObject(block);
            }
        }
        return file.toString();
    }
}
