package io.mailyard.ingestion;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.Message;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class JakartaMailTest {
    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void aLibrarySendsFromAnInternationalAddressOverTls() throws Exception {
        Properties properties = new Properties();
        properties.setProperty("mail.smtp.host", "127.0.0.1");
        properties.setProperty("mail.smtp.port", Integer.toString(server.port()));
        properties.setProperty("mail.smtp.localhost", "client.test");
        properties.setProperty("mail.from", "client@client.test");
        properties.setProperty("mail.smtp.starttls.required", "true");
        properties.setProperty("mail.smtp.allow8bitmime", "true");
        properties.setProperty("mail.mime.allowutf8", "true");
        properties.put("mail.smtp.ssl.socketFactory", server.trustingSockets());
        Session session = Session.getInstance(properties);
        MimeMessage sent = new MimeMessage(session);
        sent.setFrom(new InternetAddress("jörg@x.test"));
        sent.setRecipient(Message.RecipientType.TO, new InternetAddress("zoë@temp.mailyard.test"));
        sent.setText("Grüße aus einem kleinen Test\r\n.\r\n.hidden\r\n", "UTF-8");

        Transport.send(sent);

        assertThat(server.only().getEnvelopeFrom()).isEqualTo("jörg@x.test");
        assertThat(server.only().getRecipient().getAddress()).isEqualTo("zoë@temp.mailyard.test");
        MimeMessage received = new MimeMessage(
                session, new ByteArrayInputStream(server.raw(server.only()).getBytes(ISO_8859_1)));
        assertThat(received.getHeader("Received", "")).contains("with UTF8SMTPS", "for <zoë@temp.mailyard.test>");
        assertThat(received.getEncoding()).isEqualTo("8bit");
        assertThat(received.getContent()).isEqualTo(sent.getContent());
    }
}
