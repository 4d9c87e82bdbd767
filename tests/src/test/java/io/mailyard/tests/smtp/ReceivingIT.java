package io.mailyard.tests.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Smtp;
import jakarta.mail.Message;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;

/** What SMTP's edge cases come to once the mail is stored. The dialogue itself is tested in the ingestion module. */
class ReceivingIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.anonymous();
    final String address = Mails.address();

    @Test
    void aWrappedLinkKeepsOneDot() {
        mailyard.send(address, Mails.crlf("""
                Content-Transfer-Encoding: quoted-printable

                https://shop=
                ..test/confirm
                """));

        assertThat(api.firstEmail(address).getString("text_body")).contains("https://shop.test/confirm");
        assertThat(raw(address)).contains("\r\n.test/confirm");
    }

    @Test
    void aBlindCopyArrivesAndIsNotRevealed() {
        String blind = Mails.address();
        try (var smtp = new Smtp(mailyard.smtpPort())) {
            smtp.send(Mails.SENDER, List.of(address, blind), Mails.crlf("To: " + address + "\nSubject: Both\n\nHi\n"));
        }

        assertThat(api.subjects(blind, 1)).containsExactly("Both");
        assertThat(raw(address) + api.firstEmail(address).prettify()).doesNotContain(blind);
    }

    @Test
    void aPipelinedTransactionWithTheNullSenderReachesTheGoodRecipient() {
        try (var smtp = new Smtp(mailyard.smtpPort())) {
            smtp.write(Mails.crlf("MAIL FROM:<>\nRCPT TO:<" + address + ">\nRCPT TO:<nobody@mailyard.test>\nDATA\n")
                    .getBytes(UTF_8));

            assertThat(List.of(smtp.reply(), smtp.reply(), smtp.reply(), smtp.reply()))
                    .extracting(reply -> reply.substring(0, 3))
                    .containsExactly("250", "250", "550", "354");
            assertThat(smtp.command(Mails.titled("Bounce") + ".")).startsWith("250");
        }

        assertThat(api.firstEmail(address).getString("envelope_from")).isEmpty();
    }

    @Test
    void aLoneDotBetweenBareLineFeedsIsContent() {
        String smuggled = "\n.\nMAIL FROM:<a@x.test>\r\nRCPT TO:<" + address + ">\r\nDATA\r\nSubject: Two\r\n\r\nx\r\n";
        mailyard.send(address, "Subject: One\r\n\r\nText" + smuggled);
        mailyard.send(address, Mails.titled("Last"));

        assertThat(api.subjects(address, 2)).containsExactly("One", "Last");
        assertThat(raw(address)).endsWith(smuggled);
    }

    @Test
    void mailForOtherDomainsIsNeverRelayed() {
        try (var smtp = new Smtp(mailyard.smtpPort())) {
            assertThat(smtp.send(address, List.of("a@elsewhere.test"), Mails.titled("Relay")))
                    .startsWith("550");
        }
    }

    @Test
    void aClientLibrarySendsFromAnInternationalAddressOverTls() throws Exception {
        var settings = new Properties();
        settings.put("mail.smtp.host", "127.0.0.1");
        settings.put("mail.smtp.port", mailyard.smtpPort());
        settings.put("mail.smtp.localhost", "client.test");
        settings.put("mail.from", "client@client.test");
        settings.put("mail.mime.allowutf8", "true");
        settings.put("mail.smtp.starttls.enable", "true");
        settings.put("mail.smtp.starttls.required", "true");
        settings.put("mail.smtp.ssl.trust", "127.0.0.1");
        var message = new MimeMessage(Session.getInstance(settings));
        message.setFrom(new InternetAddress("jörg@x.test"));
        message.setRecipients(Message.RecipientType.TO, address);
        message.setText("Hallo");

        Transport.send(message);

        var email = api.firstEmail(address);
        assertThat(email.getString("envelope_from")).isEqualTo("jörg@x.test");
        assertThat(email.getString("from_email")).isEqualTo("jörg@x.test");
        assertThat(email.getString("headers[0].value")).contains("with UTF8SMTPS");
    }

    @Test
    void swaksSendsPipelinedOverTls() {
        Programs.need("swaks");

        var swaks = Programs.run(
                "swaks",
                "--server",
                "127.0.0.1:" + mailyard.smtpPort(),
                "--helo",
                "client.test",
                "--from",
                Mails.SENDER,
                "--to",
                address,
                "--tls",
                "--pipeline",
                "--header",
                "Subject: From swaks");

        assertThat(swaks.status()).as(swaks.output()).isZero();
        assertThat(api.subjects(address, 1)).containsExactly("From swaks");
    }

    private String raw(String inbox) {
        return api.get("/v1/emails/" + api.firstId(inbox) + "/raw").asString();
    }

    @Test
    void theParametersOfDeliveryNoticesAreIgnored() {
        try (var smtp = new Smtp(Installations.standalone().smtpPort())) {
            assertThat(smtp.command("MAIL FROM:<ann@shop.test> RET=HDRS ENVID=7"))
                    .startsWith("250");
            assertThat(smtp.command("RCPT TO:<" + Mails.address() + "> NOTIFY=DELAY,FAILURE orcpt=rfc822;a@x.test"))
                    .startsWith("250");
        }
    }
}
