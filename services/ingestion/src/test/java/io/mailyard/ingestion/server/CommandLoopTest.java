package io.mailyard.ingestion.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.eclipse.angus.mail.imap.protocol.ENVELOPE;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLoopTest {
    private static final String ENVELOPE = "MAIL FROM:<a@x.test>\r\nRCPT TO:<a@temp.mailyard.test>\r\n";

    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void pipelinedCommandsAreAnsweredInOrder() throws Exception {
        SmtpClient client = server.connect();

        client.write(ENVELOPE + "RCPT TO:<nobody@mailyard.test>\r\nDATA\r\n");
        assertThat(codes(client, 4)).containsExactly(250, 250, 550, 354);

        client.write("one\r\n.\r\n" + ENVELOPE + "DATA\r\ntwo\r\n.\r\nQUIT\r\n");
        assertThat(codes(client, 6)).containsExactly(250, 250, 250, 354, 250, 221);
        assertThat(client.reply()).isEmpty();
        assertThat(server.accepted()).map(server::content).containsExactly("one\r\n", "two\r\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NOOP anything                  | 250 2.0.0
            HELP                           | 214 2.0.0
            ''                             | 500 5.5.2
            FROB                           | 500 5.5.2
            QUITTING                       | 500 5.5.2
            EXPN staff                     | 502 5.5.1
            BDAT 0 LAST                    | 503 5.5.1
            AUTH LOGIN                     | 502 5.5.1
            """)
    void everyReplyHasAStatusCodeAndTheSessionGoesOn(String command, String reply) throws Exception {
        SmtpClient client = server.connect();

        assertThat(client.ask(command)).startsWith(reply);
        assertThat(client.send("\r\n")).startsWith("250 ");
    }

    @Test
    void vrfyAnswersTheSameForAnyAddress() throws Exception {
        SmtpClient client = server.connect();

        assertThat(client.ask("VRFY postmaster@mailyard.test"))
                .startsWith("252 ")
                .isEqualTo(client.ask("VRFY nobody@mailyard.test"));
    }

    @Test
    void aCommandMayEndInABareLineFeed() throws Exception {
        SmtpClient client = server.connect();

        client.write("NOOP\nQUIT\n");

        assertThat(codes(client, 2)).containsExactly(250, 221);
    }

    @Test
    void aClientThatShutsItsSideDownStillGetsEveryAnswer() throws Exception {
        SmtpClient client = server.connect();
        String large = "0123456789abcd\r\n".repeat(40_000);

        client.write((ENVELOPE + "DATA\r\n" + large + ".\r\n").repeat(2));
        client.endOutput();

        assertThat(codes(client, 8)).containsExactly(250, 250, 354, 250, 250, 250, 354, 250);
        assertThat(client.reply()).isEmpty();
        assertThat(server.accepted()).map(server::content).containsExactly(large, large);
    }

    @Test
    void aClientThatReadsLateGetsEveryAnswer() throws Exception {
        SmtpClient client = server.connect();
        int commands = 100_000;
        FutureTask<Void> writing = new FutureTask<>(() -> {
            client.write("EHLO a\r\n".repeat(commands) + "QUIT\r\n");
            return null;
        });
        new Thread(writing).start();
        // Time for the replies, of some 13 MB, to fill the sockets' buffers.
        Thread.sleep(1_000);

        assertThat(codes(client, commands)).containsOnly(250);
        assertThat(client.reply()).startsWith("221 ");
        writing.get();
    }

    @Test
    void aCommandOfTheLongestLengthIsTaken() throws Exception {
        SmtpClient client = server.connect();

        assertThat(client.ask("NOOP " + "x".repeat(1_995))).startsWith("250 ");
        assertThat(client.ask("NOOP " + "x".repeat(1_996))).startsWith("501 ");
    }

    @Test
    void aBareCarriageReturnHidesNoSecondCommand() throws Exception {
        SmtpClient client = server.connect();

        assertThat(client.ask("NOOP\rQUIT")).startsWith("501 5.5.2 ");
        assertThat(client.ask("NOOP")).startsWith("250 ");
    }

    @Test
    void anEndlessCommandIsCutOff() throws Exception {
        SmtpClient client = server.connect();

        client.write("NOOP " + "x".repeat(2_000));

        assertThat(client.reply()).startsWith("501 5.5.2 ").contains("too long");
        assertThat(client.reply()).isEmpty();
    }

    @Test
    void aCommandThatIsNotUtf8IsRefused() throws Exception {
        SmtpClient client = server.connect();

        client.write("MAIL FROM:<jörg@x.test>\r\n");

        assertThat(client.reply()).startsWith("501 5.5.2 ").contains("encoding");
    }

    @Test
    void aBrowsersPostDeliversNothing() throws Exception {
        SmtpClient client = server.connect();

        client.write("POST / HTTP/1.1\r\nHost: localhost\r\n\r\n" + ENVELOPE + "DATA\r\nforged\r\n.\r\n");

        assertThat(client.reply()).startsWith("521 ");
        assertThat(client.reply()).isEmpty();
        assertThat(server.accepted()).isEmpty();
    }

    private static List<Integer> codes(SmtpClient client, int count) throws IOException {
        List<Integer> codes = new ArrayList<>();
        while (codes.size() < count) {
            codes.add(Integer.parseInt(client.reply(), 0, 3, 10));
        }
        return codes;
    }
}
