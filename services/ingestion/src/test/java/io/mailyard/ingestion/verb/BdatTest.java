package io.mailyard.ingestion.verb;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BdatTest {
    private static final String TO = "a@temp.mailyard.test";

    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void chunksAreKeptByteForByteAndNoDotMeansAnything() throws Exception {
        SmtpClient client = server.connect();
        client.envelope(TO);

        assertThat(client.chunk("Subject: dots\r\n\r\n..\r\n.\r", false)).startsWith("250 ");
        assertThat(client.chunk("", false)).startsWith("250 ");
        assertThat(server.accepted()).isEmpty();
        String reply = client.chunk("\nQUIT\r\nno line end", true);

        assertThat(reply).isEqualTo("250 2.0.0 Accepted as " + server.only().getTransactionId());
        assertThat(server.content(server.only())).isEqualTo("Subject: dots\r\n\r\n..\r\n.\r\nQUIT\r\nno line end");
        assertThat(client.send("\r\n")).startsWith("250 ");
    }

    @Test
    void aMailLargerThanARecordMayEndInAnEmptyChunk() throws Exception {
        SmtpClient client = server.connect();
        String part = "0123456789abcd\r\n".repeat(12_000);
        client.envelope(TO);

        client.chunk(part, false);
        client.chunk(part, false);

        assertThat(client.ask("bdat 0 last")).startsWith("250 ");
        assertThat(server.only().getRaw().hasBlobKey()).isTrue();
        assertThat(server.content(server.only())).isEqualTo(part + part);
    }

    @Test
    void aRefusedChunkIsNeverTakenForCommands() throws Exception {
        SmtpClient client = server.connect();
        String forged = "MAIL FROM:<b@x.test>\r\nRCPT TO:<" + TO + ">\r\nDATA\r\nforged\r\n.\r\n";

        assertThat(client.chunk(forged, true)).startsWith("503 5.5.1 ");
        client.ask("MAIL FROM:<a@x.test>");
        assertThat(client.chunk(forged, false)).startsWith("503 5.5.1 ").contains("recipient");

        assertThat(client.ask("QUIT")).startsWith("221 ");
        assertThat(server.accepted()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"BDAT", "BDAT -1", "BDAT 5 FIRST", "BDAT five", "BDAT 9999999999999999999"})
    void aChunkOfUnknownSizeEndsTheSession(String command) throws Exception {
        SmtpClient client = server.connect();
        client.envelope(TO);

        assertThat(client.ask(command + "\r\nNOOP")).startsWith("521 5.5.4 ");
        assertThat(client.reply()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {600, 600_000})
    void theChunkThatPassesTheLimitFailsTheMailAndThoseBehindIt(int limit) throws Exception {
        SmtpClient client =
                server.with("MAILYARD_SMTP_MAX_SIZE", Integer.toString(limit)).connect();
        client.envelope(TO);

        assertThat(client.chunk("x".repeat(limit), false)).startsWith("250 ");
        assertThat(client.chunk("x", false)).startsWith("552 5.3.4 ");
        assertThat(client.chunk("the rest", true)).startsWith("503 ");

        assertThat(server.accepted()).isEmpty();
        assertThat(server.files()).isEmpty();
    }

    @Test
    void theEnvelopeIsClosedByTheFirstChunk() throws Exception {
        SmtpClient client = server.connect();
        client.envelope(TO);
        client.chunk("one", false);

        assertThat(client.ask("RCPT TO:<late@temp.mailyard.test>")).startsWith("503 5.5.1 ");
        assertThat(client.ask("DATA")).startsWith("503 5.5.1 ");
        assertThat(client.chunk("two", true)).startsWith("250 ");
        assertThat(server.content(server.only())).isEqualTo("onetwo");
    }

    @ParameterizedTest
    @ValueSource(strings = {"RSET", "EHLO again.test", "QUIT"})
    void aMailThatIsGivenUpLeavesNothing(String command) throws Exception {
        SmtpClient client = server.connect();
        client.envelope(TO);
        client.chunk("x".repeat(600_000), false);
        assertThat(server.files()).hasSize(1);

        assertThat(client.ask(command)).startsWith("2");
        client.close();
        server.stop();

        assertThat(server.accepted()).isEmpty();
        assertThat(server.files()).isEmpty();
    }
}
