package io.mailyard.delivery.smtp;

import static io.mailyard.delivery.smtp.ScriptedServer.END_OF_DATA;
import static io.mailyard.delivery.smtp.ScriptedServer.GREETING;
import static io.mailyard.delivery.smtp.ScriptedServer.HANG_UP;
import static io.mailyard.delivery.smtp.ScriptedServer.SILENCE;
import static io.mailyard.delivery.smtp.Sending.ANN;
import static io.mailyard.delivery.smtp.Sending.CLIENT;
import static io.mailyard.delivery.smtp.Sending.MAIL;
import static io.mailyard.delivery.smtp.Sending.envelope;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmtpClientTest {
    final ScriptedServer server = new ScriptedServer("127.0.0.1", 0);

    SmtpClientTest() throws IOException {}

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    @Test
    void onlyLineEndsAndLeadingDotsChange() throws Exception {
        String longLine = "x".repeat(8_191 - "A:  b\n\n".length());

        send(Tls.NONE, "A:  b\n\n" + longLine + "\r\n.\n.\rcafé\r\r\n..  ", ANN);

        assertThat(server.mails).containsExactly("A:  b\r\n\r\n" + longLine + "\r\n..\r\n..\r\ncafÃ©\r\n\r\n...  \r\n");
        assertThat(server.commands)
                .startsWith("EHLO mx.mailyard.test", "MAIL FROM:<agent@mailyard.test> SIZE=8216 BODY=8BITMIME");
    }

    @Test
    void eachRecipientHasItsOwnOutcome() throws Exception {
        server.on("RCPT TO:<gone", "550-5.1.1 No such\r\n550 5.1.1 user\u001b[0m é")
                .on("RCPT TO:<full", "452 Later");

        assertThat(send(Tls.NONE, MAIL, "gone@shop.test", ANN, "full@shop.test").values())
                .containsExactly(
                        new Outcome("5.1.1", "550-5.1.1 No such 550 5.1.1 user [0m é", "relay.test"),
                        new Outcome("2.0.0", "250 2.0.0 Queued", "relay.test"),
                        new Outcome("4.0.0", "452 Later", "relay.test"));
    }

    @ParameterizedTest
    @CsvSource({
        "MAIL, 550 5.7.1 Not you, 5.7.1",
        "RCPT, 550 2.1.5 Muddled, 5.0.0",
        "RCPT, " + HANG_UP + ", 4.4.2",
        "RCPT, what?, 4.4.2",
        "DATA, 250 Too soon, 4.0.0",
        END_OF_DATA + ", 554 5.7.1 Spam" + HANG_UP + ", 5.7.1",
        END_OF_DATA + ", 451 4.3.0 Later, 4.3.0",
        END_OF_DATA + ", 250 Taken" + HANG_UP + ", 2.0.0",
        END_OF_DATA + ", " + HANG_UP + ", 4.4.2",
        "EHLO, 502 Too new, 2.0.0"
    })
    void onlyA5xxIsFinalAndOnlyTheLastReplyDelivers(String command, String reply, String status) throws Exception {
        server.on(command, reply);

        assertThat(send(Tls.NONE, MAIL, ANN).get(ANN).status()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "8BITMIME, Subject: é, 5.6.7, SMTPUTF8",
        "SMTPUTF8, 'A: b\n\né', 5.6.3, 8BITMIME",
        "SIZE 5, Subject: Hi, 5.3.4, at most 5 bytes"
    })
    void whatTheServerCannotTakeIsNotSent(String offered, String mail, String status, String cause) throws Exception {
        server.offering(offered);

        Outcome outcome = send(Tls.NONE, mail, ANN).get(ANN);

        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.detail()).contains(cause);
        assertThat(server.mails).isEmpty();
    }

    @Test
    void anInternationalRecipientNeedsSmtpUtf8AndHoldsNoOtherBack() throws Exception {
        send(Tls.NONE, MAIL, "jörg@shop.test");
        assertThat(server.commands)
                .contains("MAIL FROM:<agent@mailyard.test> SIZE=23 SMTPUTF8", "RCPT TO:<jörg@shop.test>");

        server.offering();

        assertThat(send(Tls.NONE, MAIL, "jörg@shop.test", ANN).values())
                .extracting(Outcome::status)
                .containsExactly("5.6.7", "2.0.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"454 No TLS now", "220 Go on" + HANG_UP})
    void opportunisticTlsFallsBackToPlainText(String reply) throws Exception {
        server.on("STARTTLS", reply);

        assertThat(send(Tls.OPPORTUNISTIC, MAIL, ANN).get(ANN).isDelivered()).isTrue();
        assertThat(server.commands).containsSubsequence("STARTTLS", "DATA");
    }

    @ParameterizedTest
    @ValueSource(strings = {"REQUIRED", "IMPLICIT"})
    void aLoginGoesOnlyToAServerThatProvesItsName(Tls tls) throws Exception {
        if (tls.isImplicit()) {
            server.useImplicitTls();
        }
        assertThatThrownBy(() -> CLIENT.send(withLogin("other.test", tls), envelope(MAIL, ANN)))
                .hasMessageContaining("matching other.test");
        assertThat(server.commands).noneMatch(command -> command.contains("AUTH"));

        CLIENT.send(withLogin("relay.test", tls), envelope(MAIL, ANN));

        assertThat(server.commands).containsSubsequence("tls AUTH PLAIN dQB1AHA=", "tls DATA");
    }

    @Test
    void requiredTlsNeverFallsBack() {
        server.offering("AUTH PLAIN");

        assertThatThrownBy(() -> CLIENT.send(withLogin("relay.test", Tls.REQUIRED), envelope(MAIL, ANN)))
                .hasMessageContaining("STARTTLS is required");
        assertThat(server.commands).containsExactly("EHLO mx.mailyard.test");
    }

    @Test
    void aSilentServerAndAnEndlessOneAreLeft() {
        server.on(GREETING, SILENCE);
        assertThatThrownBy(() -> Sending.client(Duration.ofMillis(200)).send(at(Tls.NONE), envelope(MAIL, ANN)))
                .hasMessageContaining("timed out");

        server.on(GREETING, "220-more\r\n".repeat(60_000));
        assertThatThrownBy(() -> send(Tls.NONE, MAIL, ANN)).hasMessageContaining("too long");
    }

    @Test
    void aMailThatCannotBeReadToItsEndIsNotCompleted() throws Exception {
        WireMail whole = envelope(MAIL).mail();
        WireMail.Source gone = () -> {
            throw new IOException("Gone");
        };
        var broken = new Envelope("a@b.test", List.of(ANN), new WireMail(gone, "", whole.header(), 23, false));

        assertThat(CLIENT.send(at(Tls.NONE), broken).get(ANN).isTemporary()).isTrue();
        send(Tls.NONE, MAIL, ANN);
        assertThat(server.mails).containsExactly(MAIL);
    }

    private Map<String, Outcome> send(Tls tls, String mail, String... recipients) throws ServerUnreachable {
        return CLIENT.send(at(tls), envelope(mail, recipients));
    }

    private Server at(Tls tls) {
        return new Server("relay.test", InetAddress.getLoopbackAddress(), server.port(), tls, Optional.empty());
    }

    private Server withLogin(String name, Tls tls) {
        return new Server(name, InetAddress.getLoopbackAddress(), server.port(), tls, Optional.of(new Login("u", "p")));
    }
}
