package io.mailyard.tests.submission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Smtp;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubmissionIT {
    final Mailyard mailyard = Installations.standalone();
    final int port = mailyard.state().required("submission").asInt();
    final Api api = mailyard.account("unlimited").newUserToken();
    final JsonPath inbox = api.make("/v1/inboxes", Map.of("username", Mails.name()));
    final String address = inbox.get("smtp.username");
    final String password = inbox.get("imapPassword");
    final String to = Mails.address();
    final String blind = Mails.address();

    @Test
    void nodemailerSubmitsALargeMailWithTheImapPassword() {
        var sent = Programs.run(Programs.node("submit.js", Integer.toString(port), address, password, to, blind));

        assertThat(sent.output()).startsWith("250 2.0.0 Sent as ");
        JsonPath copy =
                api.get("/v1/email/" + sent.output().strip().substring(18)).jsonPath();
        assertThat(copy.getString("direction")).isEqualTo("out");
        assertThat(api.subjects(blind, 1)).containsExactly("Grüße");
        assertThat(api.firstEmail(to).getInt("attachments[0].size")).isEqualTo(400_000);
        assertThat(rawAt(to)).contains("Hello\r\n.\r\nagain").doesNotContain(blind);
    }

    @ParameterizedTest
    @CsvSource({"PLAIN, apiKey", "LOGIN, imapPassword"})
    void swaksSubmitsAndItsBccHeaderStaysBehind(String mechanism, String secret) throws IOException {
        var sent = swaks(mechanism, inbox.get(secret), address, "From: " + address + "\\nBcc: " + blind);

        assertThat(sent.status()).as(sent.output()).isZero();
        assertThat(rawAt(to))
                .contains("with ESMTPSA", "Message-ID: <", "Date: ")
                .doesNotContain("Bcc", blind, "127.0.0.1");
        assertThat(rawAt(blind)).doesNotContain("Bcc");
        try (var logs = Files.list(mailyard.data().resolve("logs"))) {
            for (Path log : logs.toList()) {
                assertThat(new String(Files.readAllBytes(log), UTF_8)).doesNotContain(inbox.<String>get(secret));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "boss@mailyard.test | From: {own}                            | 553 5.7.1",
                "<>                 | From: {own}                            | 553 5.7.1",
                "{own}              | From: boss@mailyard.test               | 550 5.7.1",
                "{own}              | From: {own}, boss@mailyard.test        | 550 5.7.1",
                "{own}              | From: {own}\\nFrom: boss@mailyard.test | 550 5.7.1",
                "{own}              | Comments: no From at all               | 550 5.7.1"
            })
    void mailIsSentOnlyAsTheMailbox(String envelope, String header, String reply) {
        var refused = swaks("PLAIN", password, envelope.replace("{own}", address), header.replace("{own}", address));

        assertThat(refused.output()).contains("<~* " + reply);
    }

    @Test
    void thereIsNoLoginAndNoMailBeforeTls() {
        try (var plain = new Smtp(port)) {
            assertThat(plain.capabilities()).contains("STARTTLS").doesNotContain("AUTH");
            assertThat(plain.command("AUTH LOGIN")).startsWith("530");
            assertThat(plain.send(address, List.of(to), Mails.titled("Early"))).startsWith("530");
        }
    }

    @Test
    void failedLoginsLockOutTheirAddressAlone() throws Exception {
        for (int i = 0; i < 10; i++) {
            try (var guesser = new Client(port, "127.0.0.87")) {
                // A user token is no mail password, and a mail password is for its own mailbox only.
                assertThat(i % 2 == 0 ? guesser.logIn(address, api.token()) : guesser.logIn(to, password))
                        .startsWith("535");
            }
        }

        try (var guesser = new Client(port, "127.0.0.87");
                var owner = new Client(port, "127.0.0.88")) {
            assertThat(guesser.logIn(address, password)).startsWith("454").contains("MAILYARD_THROTTLE_MAIL_LOGIN");
            assertThat(owner.logIn(address, password)).startsWith("235");
        }
    }

    @Test
    void behindALoadBalancerTheyLockOutTheClientAlone() throws Exception {
        String header = "PROXY TCP4 192.0.2.87 127.0.0.1 51000 587\r\n";
        for (int i = 0; i < 10; i++) {
            try (var guesser = new Client(port, Installations.LOAD_BALANCER, header)) {
                assertThat(guesser.logIn(address, "wrong")).startsWith("535");
            }
        }

        try (var guesser = new Client(port, Installations.LOAD_BALANCER, header);
                var owner = new Client(port, Installations.LOAD_BALANCER, header.replace(".87", ".88"))) {
            assertThat(guesser.logIn(address, password)).startsWith("454");
            assertThat(owner.logIn(address, password)).startsWith("235");
        }
    }

    @Test
    void aRevokedKeyEndsItsConnections() throws Exception {
        String keys = "/v1/me/mailboxes/" + address + "/keys";
        JsonPath key = api.make(keys, Map.of());
        try (var open = new Client(port, "127.0.0.89");
                var later = new Client(port, "127.0.0.89")) {
            assertThat(open.logIn(address, key.get("token"))).startsWith("235");

            api.delete(keys + "/" + key.get("id")).then().statusCode(204);

            assertThat(open.ask("MAIL FROM:<" + address + ">"))
                    .startsWith("421")
                    .contains("revoked");
            assertThat(open.reply()).isNull();
            assertThat(later.logIn(address, key.get("token"))).startsWith("535");
        }
    }

    private String rawAt(String recipient) {
        return new String(api.download("/v1/email/" + api.firstId(recipient) + "/raw"), UTF_8);
    }

    private Programs.Result swaks(String mechanism, String secret, String envelope, String header) {
        Programs.need("swaks");
        return Programs.run(
                "swaks",
                "--server=127.0.0.1:" + port,
                "--tls",
                "--auth=" + mechanism,
                "--auth-user=" + address,
                "--auth-password=" + secret,
                "--from=" + envelope,
                "--to=" + to + "," + blind,
                "--data=" + header + "\\nTo: " + to + "\\nSubject: Hello\\n\\nText\\n");
    }
}
