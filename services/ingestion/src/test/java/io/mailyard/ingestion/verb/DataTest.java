package io.mailyard.ingestion.verb;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import io.mailyard.proto.mail.AcceptedMail;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataTest {
    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void everyByteIsKeptBehindAReceivedHeader() throws Exception {
        String bytes = IntStream.range(0, 256).mapToObj(Character::toString).collect(joining());
        String mail = "Subject: bytes\r\n\r\n" + bytes + "x".repeat(100_000) + " \r\n";

        String reply = server.connect().send(mail);

        AcceptedMail accepted = server.only();
        assertThat(reply).isEqualTo("250 2.0.0 Accepted as " + accepted.getTransactionId());
        assertThat(server.content(accepted)).isEqualTo(mail);
        assertThat(server.raw(accepted))
                .startsWith(
                        "Received: from client.test ([127.0.0.1])\r\n\tby mx.mailyard.test (Mailyard) with ESMTP id "
                                + accepted.getTransactionId() + "\r\n\tfor <a@temp.mailyard.test>;")
                .hasSize((int) accepted.getSize());
    }

    @Test
    void aWrappedLinkKeepsOneDot() throws Exception {
        server.connect().send("\r\nhttps://example=\r\n..test/verify\r\n");

        assertThat(server.content(server.only())).isEqualTo("\r\nhttps://example=\r\n.test/verify\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n.\n", "\r.\r", "\n.\r\n", "\r\n.\n", "\r.\r\n", "\r\n.\r"})
    void aDotBesideABareLineEndIsContent(String falseEnd) throws Exception {
        SmtpClient client = server.connect();
        String mail =
                "\r\none" + falseEnd + "MAIL FROM:<b@x.test>\r\nRCPT TO:<b@temp.mailyard.test>\r\nDATA\r\ntwo\r\n";

        assertThat(client.send(mail)).startsWith("250 ");
        assertThat(client.ask("QUIT")).startsWith("221 ");
        assertThat(server.content(server.only())).isEqualTo(mail);
    }

    @Test
    void noCopyRevealsAnotherRecipient() throws Exception {
        SmtpClient client = server.connect();

        client.beginData("a@temp.mailyard.test", "blind@temp.mailyard.test");
        client.endData("To: a@temp.mailyard.test\r\n\r\n");

        assertThat(server.accepted())
                .map(mail -> mail.getRecipient().getAddress())
                .containsExactly("a@temp.mailyard.test", "blind@temp.mailyard.test");
        assertThat(server.accepted().get(0).toString()).doesNotContain("blind");
    }

    @Test
    void dataNeedsASenderAndARecipient() throws Exception {
        SmtpClient client = server.connect();

        assertThat(client.ask("DATA")).startsWith("503 5.5.1 ");
        client.ask("MAIL FROM:<>");
        client.ask("RCPT TO:<nobody@mailyard.test>");
        assertThat(client.ask("DATA")).startsWith("503 5.5.1 ");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 1_000_000})
    void aConnectionThatDropsStoresNothing(int size) throws Exception {
        SmtpClient client = server.connect();
        client.beginData("a@temp.mailyard.test");

        client.write("x".repeat(size) + "\r\n.\r");
        client.close();
        server.stop();

        assertThat(server.accepted()).isEmpty();
        assertThat(server.files()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {600, 600_000})
    void oneByteOverTheLimitIsRefusedAndTheSessionStaysInStep(int limit) throws Exception {
        SmtpClient client =
                server.with("MAILYARD_SMTP_MAX_SIZE", Integer.toString(limit)).connect();
        String atLimit = "QUIT\r\n".repeat(limit / 6);

        assertThat(client.send("x" + atLimit)).startsWith("552 5.3.4 ").contains("MAILYARD_SMTP_MAX_SIZE");
        assertThat(client.send(atLimit.repeat(3))).startsWith("552 ");
        assertThat(server.files()).isEmpty();
        assertThat(client.send(atLimit)).startsWith("250 ");
        assertThat(server.content(server.only())).isEqualTo(atLimit);
    }

    @Test
    void aMailThatLoopsIsRefused() throws Exception {
        SmtpClient client = server.connect();
        String hop = "Received: from a.test\r\n\tby b.test\r\n";

        assertThat(client.send(hop.repeat(51))).startsWith("554 5.4.6 ").contains("MAILYARD_SMTP_MAX_HOPS");
        assertThat(client.send(hop.repeat(50))).startsWith("250 ");
        assertThat(server.accepted()).hasSize(1);
    }
}
