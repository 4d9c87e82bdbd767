package io.mailyard.tests.email;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Isolated, since other mail waits while one of these is stored, and reading them takes most of the heap. */
@Isolated
class HugeMailIT {
    static final String LINE = "✓ A line of a long log.";
    static final int LINES = 900_000;
    static final Mailyard MAILYARD = Installations.standalone();
    static final Api API = MAILYARD.anonymous();

    static String huge;

    @BeforeAll
    static void storeAHugeText() {
        huge = store(LINES);
    }

    @Test
    void aHugeTextIsReadWholeByManyAtOnceWithoutExhaustingMemory() {
        String whole = (LINE + "\\n").repeat(LINES);

        var answers = Crowd.of(
                16,
                i -> API.begin(huge)
                        .thenApply(answer ->
                                answer.statusCode() + " " + answer.body().contains(whole))
                        .join());

        assertThat(answers).contains("200 true").isSubsetOf("200 true", "503 false");
    }

    @Test
    void aSmallerEmailIsReadWhileHugeOnesWaitForTheirTurn() throws IOException {
        // Just large enough to need a turn.
        String smaller = store(20_000);

        try (Socket holder = askAndTakeNothing()) {
            assertThat(holder.getInputStream().readNBytes(12)).asString(UTF_8).isEqualTo("HTTP/1.1 200");
            try (Socket inLine = askAndTakeNothing()) {
                for (int read = 0; read < 5; read++) {
                    assertThat(API.read(smaller).get("text_body").asText()).hasLineCount(20_000);
                }
                assertThat(inLine.getInputStream().available())
                        .as("bytes of an answer to the read that is in line")
                        .isZero();
            }
        }
    }

    @Test
    void theAttachmentOfA24MibMailComesByteForByte() {
        String address = Mails.address();
        byte[] file = Mails.noise(18_400_000);
        String mail = Mails.withFile(file);
        assertThat(mail.length()).isGreaterThan(24 << 20);
        MAILYARD.send(address, mail);

        var download = API.get("/v1/emails/" + API.firstId(address) + "/attachments/0");

        assertThat(download.header("Content-Length")).isEqualTo("18400000");
        assertThat(Arrays.mismatch(download.asByteArray(), file)).isEqualTo(-1);
    }

    /** The answer is more than the sockets' buffers hold, so its turn lasts until the socket is closed. */
    private static Socket askAndTakeNothing() throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(60_000);
        socket.connect(new InetSocketAddress(
                InetAddress.getLoopbackAddress(), URI.create(API.url()).getPort()));
        socket.getOutputStream()
                .write(("GET " + huge + " HTTP/1.1\r\nHost: x\r\nx-api-token: " + API.token() + "\r\n\r\n")
                        .getBytes(UTF_8));
        return socket;
    }

    /** Gives the email's path. */
    private static String store(int lines) {
        String address = Mails.address();
        MAILYARD.send(address, Mails.crlf("Content-Type: text/plain; charset=utf-8\n\n" + (LINE + "\n").repeat(lines)));
        return "/v1/email/" + API.firstId(address);
    }
}
