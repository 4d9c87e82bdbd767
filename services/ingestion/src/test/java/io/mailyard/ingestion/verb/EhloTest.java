package io.mailyard.ingestion.verb;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class EhloTest {
    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void listsTheExtensions() throws Exception {
        SmtpClient client = server.with("MAILYARD_HOSTNAME", "mx.example.test").dial();

        assertThat(client.reply()).isEqualTo("220 mx.example.test ESMTP Mailyard");
        assertThat(client.ask("ehlo client.test").lines())
                .containsExactly(
                        "250-mx.example.test",
                        "250-SIZE 26214400",
                        "250-STARTTLS",
                        "250-PIPELINING",
                        "250-CHUNKING",
                        "250-8BITMIME",
                        "250-SMTPUTF8",
                        "250 ENHANCEDSTATUSCODES");
    }

    @Test
    void aGreetingEndsTheTransaction() throws Exception {
        SmtpClient client = server.connect();
        client.ask("MAIL FROM:<a@x.test>");
        client.ask("EHLO again.test");

        assertThat(client.ask("RCPT TO:<a@temp.mailyard.test>")).startsWith("503 5.5.1 ");
    }

    @Test
    void aGreetingNeedsAName() throws Exception {
        SmtpClient client = server.connect();

        assertThat(client.ask("EHLO")).startsWith("501 5.5.4 ");
        assertThat(client.ask("HELO ")).startsWith("501 5.5.4 ");
    }

    @Test
    void heloIsTracedAsPlainSmtp() throws Exception {
        SmtpClient client = server.connect();

        assertThat(client.ask("HELO old.test")).isEqualTo("250 mx.mailyard.test");
        client.send("\r\n");
        assertThat(server.raw(server.only())).contains("from old.test ([127.0.0.1])", " with SMTP id ");
    }

    @Test
    void aNameThatIsNoHostNameStaysOutOfTheTrace() throws Exception {
        SmtpClient client = server.connect();

        assertThat(client.ask("EHLO bank.test ([10.0.0.1]) by forged.test;\0")).startsWith("250-");
        client.send("\r\n");
        assertThat(server.raw(server.only())).startsWith("Received: from unknown ([127.0.0.1])\r\n");
    }
}
