package io.mailyard.ingestion.verb;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MailTest {
    @RegisterExtension
    final TestServer server = new TestServer().with("MAILYARD_SMTP_MAX_SIZE", "1000");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MAIL FROM:<>                              | ''
            MAIL FROM:<a@x.test> AUTH=<> SIZE=100     | a@x.test
            mail from: A@X.test size=1000 body=7bit   | A@X.test
            MAIL FROM:<root>                          | root
            MAIL FROM:<jörg@x.test> SMTPUTF8          | jörg@x.test
            MAIL FROM:<😀@bücher.test> BODY=8BITMIME  | 😀@bücher.test
            """)
    void theSenderArrivesWhole(String command, String sender) throws Exception {
        SmtpClient client = server.connect();

        assertThat(client.ask(command)).startsWith("250 2.1.0 ");
        client.ask("RCPT TO:<a@temp.mailyard.test>");
        client.ask("DATA");
        client.endData("\r\n");
        assertThat(server.only().getEnvelopeFrom()).isEqualTo(sender);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MAIL                                           | 501 5.1.7
            MAIL FROM:<a\tb@x.test>                        | 501 5.1.7
            MAIL FROM:<a@x.test> SIZE=-1                   | 501 5.5.4
            MAIL FROM:<a@x.test> SIZE=1001 BODY=8BITMIME   | 552 5.3.4 A mail may have at most 1000 bytes (MAILYARD_SMTP_MAX_SIZE)
            MAIL FROM:<a@x.test> SIZE=99999999999999999999 | 552 5.3.4
            MAIL FROM:<a@x.test> BODY=BINARYMIME           | 555 5.5.4
            MAIL FROM:<a@x.test> REQUIRETLS                | 555 5.5.4
            """)
    void aRefusedSenderStartsNoTransaction(String command, String reply) throws Exception {
        SmtpClient client = server.connect();

        assertThat(client.ask(command)).startsWith(reply);
        assertThat(client.ask("MAIL FROM:<a@x.test>")).startsWith("250 ");
    }

    @Test
    void aSecondSenderIsRefusedAndTheFirstStands() throws Exception {
        SmtpClient client = server.connect();
        client.ask("MAIL FROM:<first@x.test>");

        assertThat(client.ask("MAIL FROM:<second@x.test>")).startsWith("503 5.5.1 ");
        client.ask("RCPT TO:<a@temp.mailyard.test>");
        client.ask("DATA");
        client.endData("\r\n");
        assertThat(server.only().getEnvelopeFrom()).isEqualTo("first@x.test");
    }

    @Test
    void rsetForgetsSenderAndRecipients() throws Exception {
        SmtpClient client = server.connect();
        client.ask("MAIL FROM:<first@x.test>");
        client.ask("RCPT TO:<forgotten@temp.mailyard.test>");

        assertThat(client.ask("RSET")).startsWith("250 2.0.0 ");
        client.send("\r\n");
        assertThat(server.only().getRecipient().getAddress()).isEqualTo("a@temp.mailyard.test");
    }
}
