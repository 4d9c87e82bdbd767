package io.mailyard.ingestion.verb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import io.mailyard.mailports.login.Login;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.SubmitRequest;
import io.mailyard.proto.mailbox.SubmitResponse;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubmissionTest {
    static final String USER = "agent@mailyard.test";
    static final String PLAIN = base64("\0" + USER + "\0secret");
    static final String MAIL = "From: " + USER + "\r\n\r\nText\r\n";

    @RegisterExtension
    final TestServer server = new TestServer().with("MAILYARD_OUTBOUND", "mx");

    final List<SubmitRequest> submitted = new CopyOnWriteArrayList<>();
    final Plan.Builder plan = Plan.newBuilder().setName("small");
    volatile RuntimeException loginFailure;
    volatile RuntimeException sendFailure;

    @BeforeEach
    void serveSubmission() {
        server.submitTo(
                new Logins(
                        (client, user, password) -> user.equals(USER) && password.equals("secret")
                                ? unless(loginFailure, login())
                                : Uni.createFrom().failure(new Refusal(Reason.REASON_INVALID_CREDENTIALS, "Wrong.")),
                        login -> unless(loginFailure, login())),
                request ->
                        unless(sendFailure, SubmitResponse.getDefaultInstance()).invoke(() -> submitted.add(request)));
    }

    @Test
    void nothingIsOfferedOrTakenBeforeTlsAndLogin() throws Exception {
        SmtpClient plain = server.connect();
        assertThat(plain.ask("EHLO x.test")).doesNotContain("AUTH");
        assertThat(plain.ask("AUTH PLAIN " + PLAIN)).startsWith("530 ").contains("STARTTLS");

        SmtpClient client = encrypted();
        assertThat(client.ask("EHLO x.test")).contains("250-AUTH PLAIN LOGIN");
        for (String command : List.of("MAIL FROM:<" + USER + ">", "RCPT TO:<a@x.test>", "DATA")) {
            assertThat(plain.ask(command)).startsWith("530 ");
            assertThat(client.ask(command)).startsWith("530 ");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "AUTH PLAIN {plain}|AUTH LOGIN, 235 503",
        "auth plain|{plain}, 334 235",
        "AUTH LOGIN|{user}|{password}, 334 334 235",
        "AUTH LOGIN {user}|{password}, 334 235",
        "AUTH LOGIN =|{password}, 334 535",
        "AUTH PLAIN|*|AUTH LOGIN {user}|*|AUTH PLAIN {plain}, 334 501 334 501 235",
        "AUTH|AUTH CRAM-MD5|AUTH PLAIN !|AUTH PLAIN =|AUTH LOGIN !, 501 504 501 501 501",
        "AUTH PLAIN|{long}|NOOP, 334 500 250"
    })
    void eachStepOfAnExchangeHasItsReply(String lines, String codes) throws Exception {
        SmtpClient client = encrypted();
        List<String> replies = new ArrayList<>();
        for (String line : lines.split("\\|", -1)) {
            String filled = line.replace("{plain}", PLAIN)
                    .replace("{user}", base64(USER))
                    .replace("{password}", base64("secret"))
                    .replace("{long}", "A".repeat(40_000));
            replies.add(client.ask(filled).substring(0, 3));
        }

        assertThat(String.join(" ", replies)).isEqualTo(codes);
    }

    @Test
    void theThirdFailureEndsTheConnection() throws Exception {
        SmtpClient client = encrypted();
        for (int i = 0; i < 3; i++) {
            assertThat(client.ask("AUTH PLAIN " + base64("\0" + USER + "\0guess")))
                    .startsWith("535 5.7.8");
        }

        assertThat(client.reply()).startsWith("421 ");
        assertThat(client.reply()).isEmpty();
    }

    @Test
    void anOutageIsNeverToldAsAWrongPassword() throws Exception {
        SmtpClient loggedIn = loggedIn();
        loginFailure = Refusal.unavailable("Redis");

        assertThat(encrypted().ask("AUTH PLAIN " + PLAIN)).startsWith("454 4.7.0");
        assertThat(loggedIn.ask("MAIL FROM:<" + USER + ">")).startsWith("451 ");
    }

    @Test
    void recipientsAreHandedOnAsWrittenAndTheTraceNamesNobody() throws Exception {
        assertThat(atData("First.Last@Other.test", "a@temp.mailyard.test").endData(MAIL))
                .startsWith("250 ");

        assertThat(submitted.get(0).getRecipientsList())
                .containsExactly("First.Last@Other.test", "a@temp.mailyard.test");
        assertThat(submitted.get(0).getRaw().getInline().toStringUtf8())
                .startsWith("Received: by mx.mailyard.test (Mailyard) with ESMTPSA")
                .doesNotContain("127.0.0.1", "client.test", "Other.test")
                .endsWith(MAIL);
    }

    @ParameterizedTest
    @CsvSource({"off, 10, MAILYARD_OUTBOUND", "mx, 0, small plan"})
    void anOutsideRecipientIsRefusedWithTheCause(String outbound, int allowed, String cause) throws Exception {
        server.with("MAILYARD_OUTBOUND", outbound);
        plan.setOutsideRecipients(allowed);
        SmtpClient client = loggedIn();
        client.ask("MAIL FROM:<" + USER + ">");

        assertThat(client.ask("RCPT TO:<a@other.test>")).startsWith("550 5.7.1").contains(cause);
        assertThat(client.ask("RCPT TO:<a@temp.mailyard.test>")).startsWith("250 ");
    }

    @ParameterizedTest
    @CsvSource({
        "REASON_FORBIDDEN, 550 5.7.1 j?rg??No",
        "REASON_INVALID_REQUEST, 554 5.6.0 j?rg??No",
        "REASON_SEND_QUOTA_EXCEEDED, 450 4.7.1 j?rg??No",
        "REASON_THREAD_LIMIT_REACHED, 554 5.4.6 j?rg??No",
        "REASON_UNAVAILABLE, 451 4.3.0"
    })
    void aRefusalIsToldOnOneLineAndLeavesNoBlob(Reason reason, String reply) throws Exception {
        sendFailure = new Refusal(reason, "jörg\r\nNo");

        assertThat(atData("a@other.test").endData(MAIL + "A line\r\n".repeat(40_000)))
                .startsWith(reply);
        assertThat(server.files()).isEmpty();
    }

    @Test
    void aKeyRevokedDuringDataSendsNothing() throws Exception {
        SmtpClient client = atData("a@other.test");
        loginFailure = new Refusal(Reason.REASON_INVALID_CREDENTIALS, "Revoked.");

        assertThat(client.endData(MAIL)).startsWith("421 ");
        assertThat(submitted).isEmpty();
    }

    private SmtpClient atData(String... recipients) throws Exception {
        SmtpClient client = loggedIn();
        assertThat(client.ask("MAIL FROM:<Agent+tag@mailyard.test>")).startsWith("250 ");
        for (String recipient : recipients) {
            assertThat(client.ask("RCPT TO:<" + recipient + ">")).startsWith("250 ");
        }
        assertThat(client.ask("DATA")).startsWith("354 ");
        return client;
    }

    private SmtpClient loggedIn() throws Exception {
        SmtpClient client = encrypted();
        assertThat(client.ask("AUTH PLAIN " + PLAIN)).startsWith("235 ");
        return client;
    }

    private SmtpClient encrypted() throws Exception {
        SmtpClient client = server.connect();
        assertThat(client.ask("STARTTLS")).startsWith("220 ");
        client.shakeHands(server.trustingSockets(), "mx.mailyard.test", "TLSv1.3");
        assertThat(client.ask("EHLO client.test")).startsWith("250-");
        return client;
    }

    private Login login() {
        return new Login(
                Caller.newBuilder().setPlan(plan).build(),
                MailboxInfo.newBuilder().setAddress(USER).build(),
                "hash");
    }

    private static <T> Uni<T> unless(RuntimeException failure, T item) {
        return failure == null ? Uni.createFrom().item(item) : Uni.createFrom().failure(failure);
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }
}
