package io.mailyard.delivery.smtp;

import static io.mailyard.delivery.smtp.Sending.ANN;
import static io.mailyard.delivery.smtp.Sending.MAIL;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.settings.Networks;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelayTest {
    @Test
    void aUrlGivesHostPortAndADecodedLogin() {
        assertThat(Relay.parse("smtps://me%40corp.test:p%2Fa+ss:%C3%A9@relay.test"))
                .contains(new Relay("relay.test", 465, true, Optional.of(new Login("me@corp.test", "p/a+ss:é"))));
        assertThat(Relay.parse("SMTP://[::1]:1025/")).contains(new Relay("::1", 1025, false, Optional.empty()));
    }

    @ParameterizedTest
    @CsvSource({
        "smtp://u:p@relay.test, 192.0.2.1, REQUIRED",
        "smtp://u:p@relay.test, 127.0.0.1, OPPORTUNISTIC",
        "smtp://relay.test, 192.0.2.1, OPPORTUNISTIC",
        "smtps://relay.test, 192.0.2.1, IMPLICIT",
        "smtps://u:p@relay.test, ::1, IMPLICIT_UNVERIFIED"
    })
    void tlsIsVerifiedWhereALoginOrSmtpsLeavesTheMachine(String url, String address, Tls tls) {
        assertThat(Relay.parse(url)
                        .orElseThrow()
                        .at(Networks.literal(address).orElseThrow())
                        .tls())
                .isEqualTo(tls);
    }

    @ParameterizedTest
    @CsvSource({
        "NOOP, 250 OK, 2.0.0",
        "AUTH, 535 5.7.8 Not hunter2, 4.7.8",
        "EHLO, 250 No extensions, 4.7.0",
        "MAIL, 530 5.7.0 Log in first, 4.7.0",
        ScriptedServer.GREETING + ", 554 Go away, 4.0.0",
        "RCPT, 550 5.1.1 No such user, 5.1.1"
    })
    void troubleWithTheRelayItselfIsTemporary(String command, String reply, String status) throws IOException {
        try (var server = new ScriptedServer("127.0.0.1", 0).on(command, reply)) {
            var transport = new RelayTransport(
                    Relay.parse("smtp://me:hunter2@relay.test:" + server.port()).orElseThrow(),
                    host -> Uni.createFrom().item(List.of(InetAddress.getLoopbackAddress())),
                    Sending.CLIENT);

            Outcome outcome = transport.send(Sending.envelope(MAIL, ANN)).get(ANN);

            assertThat(outcome.status()).isEqualTo(status);
            assertThat(outcome.detail()).doesNotContain("hunter2");
        }
    }
}
