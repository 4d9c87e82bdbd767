package io.mailyard.ingestion.verb;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StartTlsTest {
    @RegisterExtension
    final TestServer server = new TestServer();

    @ParameterizedTest
    @CsvSource({"mx.mailyard.test, TLSv1.3", "localhost, TLSv1.2", "127.0.0.1, TLSv1.3", "::1, TLSv1.3"})
    void theSelfSignedCertificateServesEachLocalName(String name, String protocol) throws Exception {
        SmtpClient client = encrypted(name, protocol);

        assertThat(client.ask("EHLO secure.test")).contains("PIPELINING").doesNotContain("STARTTLS");
        assertThat(client.send("x".repeat(100_000) + "\r\n")).startsWith("250 ");
        assertThat(server.raw(server.only())).contains("from secure.test ", " with ESMTPS id ");
    }

    @Test
    void whatWasSaidOrPipelinedInPlainTextIsForgotten() throws Exception {
        SmtpClient client = server.connect();
        client.ask("MAIL FROM:<before@x.test>");

        assertThat(client.ask("STARTTLS\r\nMAIL FROM:<injected@x.test>")).startsWith("220 ");
        client.shakeHands(server.trustingSockets(), "localhost", "TLSv1.3");

        assertThat(client.ask("RCPT TO:<a@temp.mailyard.test>")).startsWith("503 ");
        client.send("\r\n");
        assertThat(server.raw(server.only())).startsWith("Received: from unknown ");
    }

    @Test
    void aClientThatEndsTlsGetsItsAnswersAndThenTheEnd() throws Exception {
        SmtpClient client = encrypted("localhost", "TLSv1.3");
        client.beginData("a@temp.mailyard.test");

        client.write("last\r\n.\r\n");
        client.endOutput();

        assertThat(client.reply()).startsWith("250 ");
        assertThat(client.reply()).isEmpty();
    }

    @Test
    void tlsStartsOnlyOnceAndTakesNoArgument() throws Exception {
        assertThat(server.connect().ask("STARTTLS now")).startsWith("501 5.5.4 ");
        assertThat(encrypted("localhost", "TLSv1.3").ask("STARTTLS")).startsWith("503 5.5.1 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void theIdleTimeOutIsToldInsideTls(String protocol) throws Exception {
        server.with("MAILYARD_SMTP_IDLE_TIMEOUT", "1500ms");

        assertThat(encrypted("localhost", protocol).reply()).startsWith("421 4.4.2 ");
    }

    private SmtpClient encrypted(String name, String protocol) throws Exception {
        SmtpClient client = server.connect();
        assertThat(client.ask("STARTTLS")).startsWith("220 2.0.0 ");
        client.shakeHands(server.trustingSockets(), name, protocol);
        return client;
    }
}
