package io.mailyard.ingestion.verdict;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.dns.DnsResolver;
import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Verdicts;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Signature;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.Rcode;

class VerdictsTest {
    private static final String FROM = "From: a@x.test\r\n";
    private static final String TEXT = "Text\r\n";

    @RegisterExtension
    final TestServer server = new TestServer().with("MAILYARD_SMTP_TRUSTED_NETWORKS", "none");

    private DnsServer dns;
    private KeyPair keys;

    @BeforeEach
    void publishTheKeyAndThePolicy() throws Exception {
        dns = new DnsServer();
        server.resolveWith(dns.resolver());
        keys = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        byte[] key = Arrays.copyOfRange(keys.getPublic().getEncoded(), 12, 44);
        dns.add("s._domainkey.x.test", "TXT", "\"k=ed25519; \" \"p=" + base64(key) + "\"");
        dns.add("_dmarc.x.test", "TXT", "\"v=DMARC1; p=reject\"");
    }

    @AfterEach
    void stopDns() {
        dns.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ip4:127.0.0.1", "a:host.x.test", "mx", "ptr"})
    void aListedClientPassesSpf(String mechanism) throws Exception {
        dns.add("x.test", "TXT", "\"v=spf1 " + mechanism + " -all\"");
        dns.add("x.test", "MX", "10 host.x.test.");
        dns.add("host.x.test", "A", "127.0.0.1");
        dns.add("1.0.0.127.in-addr.arpa", "PTR", "host.x.test.");

        assertThat(verdictsOf(FROM + "\r\n" + TEXT)).isEqualTo("pass none pass");
    }

    @Test
    void aLargeSignedMailPassesForEveryRecipientAndIsKeptAsSent() throws Exception {
        String mail = signed(".A line that starts with a dot\r\n".repeat(20_000));
        SmtpClient client = server.connect();
        client.beginData("a@temp.mailyard.test", "b@temp.mailyard.test");

        assertThat(client.endData(mail.replace("\n.", "\n.."))).startsWith("250 ");

        assertThat(server.accepted()).map(VerdictsTest::words).containsExactly("none pass pass", "none pass pass");
        assertThat(server.content(server.accepted().get(0))).isEqualTo(mail);
    }

    @Test
    void aForgeryIsAcceptedAndFailsWhateverItSaysOfItself() throws Exception {
        dns.add("x.test", "TXT", "\"v=spf1 -all\"");
        String mail = "Authentication-Results: mx.mailyard.test; spf=pass; dkim=pass; dmarc=pass\r\n" + signed(TEXT)
                + "More\r\n";

        assertThat(verdictsOf(mail)).isEqualTo("fail fail fail");
        assertThat(server.content(server.only())).isEqualTo(mail);
    }

    @Test
    void theNullSenderIsCheckedByItsHeloName() throws Exception {
        dns.add("client.test", "TXT", "\"v=spf1 ~all\"");
        SmtpClient client = server.connect();
        client.ask("MAIL FROM:<>");
        client.ask("RCPT TO:<a@temp.mailyard.test>");
        client.ask("DATA");

        assertThat(client.endData("From: daemon@client.test\r\n")).startsWith("250 ");
        assertThat(words(server.only())).isEqualTo("softfail none none");
    }

    @Test
    void loopbackIsTrustedByDefaultAndCostsNoQuestion() throws Exception {
        server.with("MAILYARD_SMTP_TRUSTED_NETWORKS", "");

        assertThat(verdictsOf(signed(TEXT))).isEqualTo("unspecified unspecified unspecified");
        assertThat(dns.asked).isEmpty();
    }

    @Test
    void aServerThatNeverAnswersIsAskedEverythingAtOnceAndThenGivenUp() throws Exception {
        server.with("MAILYARD_SMTP_VERDICT_TIMEOUT", "2s");
        dns.silent = true;

        assertThat(verdictsOf(signed(TEXT))).isEqualTo("temperror temperror temperror");
        assertThat(dns.asked).contains("x.test", "s._domainkey.x.test", "_dmarc.x.test");
    }

    @Test
    void aServerThatFailsGivesTemporaryErrors() throws Exception {
        dns.rcode = Rcode.SERVFAIL;

        assertThat(verdictsOf(signed(TEXT))).isEqualTo("temperror temperror temperror");
    }

    @Test
    void anExceptionInTheChecksDoesNotCostTheMail() throws Exception {
        server.resolveWith(new DnsResolver(null));

        assertThat(verdictsOf(FROM)).isEqualTo("temperror temperror temperror");
    }

    private String verdictsOf(String mail) throws IOException {
        assertThat(server.connect().send(mail)).startsWith("250 ");
        return words(server.only());
    }

    private static String words(AcceptedMail mail) {
        Verdicts verdicts = mail.getVerdicts();
        return (verdicts.getSpf() + " " + verdicts.getDkim() + " " + verdicts.getDmarc())
                .replace("VERDICT_", "")
                .toLowerCase(Locale.ROOT);
    }

    private String signed(String body) throws GeneralSecurityException {
        String field =
                "DKIM-Signature: v=1; a=ed25519-sha256; d=x.test; s=s; h=from; bh=" + base64(sha256(body)) + "; b=";
        Signature signer = Signature.getInstance("Ed25519");
        signer.initSign(keys.getPrivate());
        signer.update(sha256(FROM + field));
        return field + base64(signer.sign()) + "\r\n" + FROM + "\r\n" + body;
    }

    private static byte[] sha256(String text) throws GeneralSecurityException {
        return MessageDigest.getInstance("SHA-256").digest(text.getBytes(US_ASCII));
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
