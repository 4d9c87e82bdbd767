package io.mailyard.ingestion.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import java.io.IOException;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.eclipse.angus.mail.imap.protocol.ENVELOPE;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Random sessions, in packets that end anywhere. {@code -Dfuzz.sessions} and {@code -Dfuzz.seed} run more and others. */
class FuzzedSessionsTest {
    private static final int SESSIONS = Integer.getInteger("fuzz.sessions", 500);
    private static final long SEED = Long.getLong("fuzz.seed", 1);
    private static final String ENVELOPE = "MAIL FROM:<a@x.test>\r\nRCPT TO:<a@temp.mailyard.test>\r\n";
    private static final List<String> CONTENT = List.of(
            "\r\n", "\r\n.", "\r\n.\r\n", "\r\n..", ".", "\r", "text", "QUIT\r\n", "\0", "\u00ff", "x".repeat(900));
    private static final List<String> COMMANDS = List.of(
            ENVELOPE,
            ENVELOPE + "DATA\r\n",
            ENVELOPE + "BDAT 7\r\n",
            "BDAT 3 LAST\r\n",
            "DATA\r\n",
            "\r\n.\r\n",
            "EHLO a\r\n",
            "RSET\r\n",
            "MAIL FROM:",
            "RCPT TO:",
            "<",
            ">",
            "\"",
            "\\",
            "@",
            " SIZE=",
            "99999999999999999999",
            " ",
            "\n",
            "\r\n",
            "AUTH PLAIN ",
            "VRFY ",
            "\u00c3\u00b6",
            "[",
            "]",
            ":",
            "xn--");

    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void aMailIsTheSameWhereverItsPacketsAndChunksEnd() throws Exception {
        Random random = new Random(SEED);
        for (int session = 0; session < SESSIONS; session++) {
            String mail = some(CONTENT, random) + "\r\n";
            StringBuilder script = new StringBuilder(ENVELOPE + "DATA\r\n")
                    .append(("\r\n" + mail).replace("\r\n.", "\r\n..").substring(2))
                    .append(".\r\n" + ENVELOPE);
            pieces(mail, random).forEach(chunk -> script.append("BDAT " + chunk.length() + "\r\n" + chunk));
            server.accepted().clear();

            List<String> replies = converse(script + "BDAT 0 LAST\r\nQUIT\r\n", random);

            assertThat(replies).as("session %d", session).allMatch(reply -> reply.matches("(?s)(250|354|221).*"));
            assertThat(server.accepted())
                    .as("session %d", session)
                    .map(server::content)
                    .containsExactly(mail, mail);
        }
    }

    @Test
    void noInputFailsTheServerOrIsKeptWithoutA250() throws Exception {
        Random random = new Random(SEED);
        for (int session = 0; session < SESSIONS; session++) {
            char[] script = some(COMMANDS, random).toCharArray();
            for (int flips = random.nextInt(3); flips > 0; flips--) {
                script[random.nextInt(script.length)] = (char) random.nextInt(256);
            }
            server.accepted().clear();

            List<String> replies = converse(new String(script), random);

            assertThat(replies)
                    .as("session %d", session)
                    .allMatch(reply -> reply.matches("[235]\\d\\d[ -][ -~\n]*"))
                    .filteredOn(reply -> reply.contains("Accepted as"))
                    .containsExactlyElementsOf(server.accepted().stream()
                            .map(mail -> "250 2.0.0 Accepted as " + mail.getTransactionId())
                            .distinct()
                            .toList());
        }
    }

    private List<String> converse(String script, Random random) throws IOException {
        try (SmtpClient client = server.connect()) {
            List<String> replies = new ArrayList<>();
            try {
                for (String packet : pieces(script, random)) {
                    client.write(packet);
                }
                client.endOutput();
            } catch (SocketException hungUp) {
                // As after a BDAT without a size. The replies until then are still there.
            }
            try {
                for (String reply = client.reply(); !reply.isEmpty(); reply = client.reply()) {
                    replies.add(reply);
                }
            } catch (SocketException reset) {
                assertThat(replies).last().asString().startsWith("5");
            }
            return replies;
        }
    }

    private static String some(List<String> parts, Random random) {
        return random.ints(1 + random.nextInt(30), 0, parts.size())
                .mapToObj(parts::get)
                .collect(Collectors.joining());
    }

    private static List<String> pieces(String text, Random random) {
        List<String> pieces = new ArrayList<>();
        for (int start = 0, end; start < text.length(); start = end) {
            end = Math.min(text.length(), start + 1 + random.nextInt(random.nextBoolean() ? 4 : 400));
            pieces.add(text.substring(start, end));
        }
        return pieces;
    }
}
