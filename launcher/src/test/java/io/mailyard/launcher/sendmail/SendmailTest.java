package io.mailyard.launcher.sendmail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.failure.NoServerException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.subethamail.smtp.MessageHandler;
import org.subethamail.smtp.RejectException;
import org.subethamail.smtp.server.SMTPServer;

class SendmailTest {
    /** The text has a character for each byte. */
    record Received(String sender, List<String> recipients, String text) {
        String body() {
            return text.substring(text.indexOf("\r\n\r\n") + 4);
        }
    }

    private static final Sendmail.Request TO_ANN = new Sendmail.Request(List.of("ann@a.test"), false, true, null, null);
    private static final Sendmail.Request BY_HEADER = new Sendmail.Request(List.of(), true, true, null, null);

    private final List<Received> received = new CopyOnWriteArrayList<>();
    private final SMTPServer server = SMTPServer.port(0)
            .bindAddress(InetAddress.getLoopbackAddress())
            .hostName("localhost")
            .insertReceivedHeaders(false)
            .messageHandlerFactory(context -> new Recorder())
            .build();
    private InetSocketAddress address;

    @BeforeEach
    void start() {
        server.start();
        address = new InetSocketAddress(InetAddress.getLoopbackAddress(), server.getPortAllocated());
    }

    @AfterEach
    void stop() {
        server.stop();
    }

    private Received send(Sendmail.Request request, String mail) throws Exception {
        new Sendmail(address, () -> "temp.test").send(request, new ByteArrayInputStream(mail.getBytes(ISO_8859_1)));
        return received.get(received.size() - 1);
    }

    @Test
    void aWholeMailKeepsEveryByteButItsLineEnds() throws Exception {
        String mail = """
                From: Bo <bo@b.test>
                Date: Thu, 1 Jan 2026 00:00:00 +0000
                Message-Id: <1@b.test>
                Subject: café
                \tfolded

                .
                ..two
                ÿ
                """;

        assertThat(send(TO_ANN, mail))
                .isEqualTo(new Received("bo@b.test", List.of("ann@a.test"), mail.replace("\n", "\r\n")));
        assertThat(send(TO_ANN, mail.replace("\n", "\r\n")).text()).isEqualTo(mail.replace("\n", "\r\n"));
    }

    @Test
    void theHeaderNamesTheRecipientsAndKeepsTheBlindOnesSecret() throws Exception {
        var request = new Sendmail.Request(List.of("Di <di@a.test>, root"), true, true, null, null);

        Received mail = send(
                request,
                "To: \"Ann, A\" <ann@a.test>,\n team: bo@a.test, ANN@a.test;\ncc: undisclosed-recipients:;\nBCC: cy@a.test,\n ed@a.test\n\nTo: no@a.test\n");

        assertThat(mail.recipients())
                .containsExactly("di@a.test", "root@temp.test", "ann@a.test", "bo@a.test", "cy@a.test", "ed@a.test");
        assertThat(mail.text()).doesNotContain("cy@", "ed@");
    }

    @Test
    void aResentMailGoesToItsNewRecipientsOnly() throws Exception {
        assertThat(send(BY_HEADER, "Resent-To: new@a.test\nTo: old@a.test\n\nHi\n")
                        .recipients())
                .containsExactly("new@a.test");
    }

    @Test
    void aLoneDotEndsTheMailUnlessDotsAreIgnored() throws Exception {
        var request = new Sendmail.Request(List.of("ann@a.test"), false, false, null, null);

        assertThat(send(request, "Subject: x\n\n.one\ntwo.\n.\nthree\n").body()).isEqualTo(".one\r\ntwo.\r\n");
        assertThat(send(request, "Subject: x\r\n\r\none\r\n.\r\ntwo").body()).isEqualTo("one\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Your code is: 482913", "\nYour code is: 482913", "Subject: x\nYour code is: 482913\n"})
    void theBodyBeginsAtTheFirstLineThatIsNoField(String mail) throws Exception {
        assertThat(send(TO_ANN, mail).body()).isEqualTo("Your code is: 482913\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\u00ef\u00bb\u00bf", "From 97b765d Mon Sep 17 00:00:00 2001\n"})
    void whatAFileHasBeforeTheHeaderIsDropped(String start) throws Exception {
        assertThat(send(BY_HEADER, start + "To: ann@a.test\n\nHi\n").text()).startsWith("To: ann@a.test\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Code: 482913\n", "https://shop.test/confirm?t=1\nThanks\n"})
    void textThatOnlyLooksLikeAFieldIsTheBody(String mail) throws Exception {
        assertThat(send(TO_ANN, mail).body()).isEqualTo(mail.replace("\n", "\r\n"));
    }

    @Test
    void missingFieldsAreAdded() throws Exception {
        Received mail = send(new Sendmail.Request(List.of("ann@a.test"), false, true, "cron", "Cron\nBcc: x"), "");

        assertThat(mail.sender()).isEqualTo("cron@localhost");
        assertThat(mail.text())
                .startsWith("From: \"Cron Bcc: x\" <cron@localhost>\r\n")
                .containsPattern("\nDate: \\w{3}, .+ [+-]\\d{4}\r\n")
                .containsPattern("\nMessage-ID: <.+@localhost>\r\n\r\n$");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<>", ""})
    void aBounceHasNoSender(String sender) throws Exception {
        assertThat(send(new Sendmail.Request(List.of("ann@a.test"), false, true, sender, null), "From: bo@b.test\n\nHi")
                        .sender())
                .isEmpty();
    }

    @Test
    void aBrokenFromFieldStillArrives() throws Exception {
        assertThat(send(TO_ANN, "From: Bo <bo@b.test\n\nHi").text()).startsWith("From: Bo <bo@b.test\r\n");
    }

    @Test
    void oneRefusedRecipientStopsTheMailAndIsNamed() {
        assertThatThrownBy(() -> send(BY_HEADER, "To: ann@a.test, bo@refused.test\n\nHi\n"))
                .hasMessage("The mail was not sent: bo@refused.test: 550 Not our domain");
        assertThat(received).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a@a.test>\r\nRCPT TO:<b@a.test",
                "\"a\r\nb\"@a.test",
                "<a@a.test NOTIFY=NEVER>",
                "Ann <ann@a.test"
            })
    void whatIsNoAddressIsRefused(String recipient) {
        assertThatThrownBy(() -> send(new Sendmail.Request(List.of(recipient), false, true, null, null), "Hi"))
                .hasMessageContaining("is not a list of addresses");
        assertThat(received).isEmpty();
    }

    @Test
    void aMailForNobodyIsRefused() {
        assertThatThrownBy(() -> send(BY_HEADER, "Subject: x\n\nHi\n")).hasMessageContaining("no recipient");
    }

    @Test
    void onlyTheHeaderHasALimit() throws Exception {
        String line = "x".repeat(MailHeader.MAX_BYTES + 1);

        assertThat(send(TO_ANN, line).body()).hasSize(line.length() + 2);
        assertThatThrownBy(() -> send(TO_ANN, "Subject: " + line))
                .isInstanceOf(LaunchException.class)
                .hasMessageContaining("larger than 4 MiB");
    }

    @Test
    void aClosedPortIsNoServer() {
        server.stop();

        assertThatThrownBy(() -> send(TO_ANN, "Hi")).isInstanceOf(NoServerException.class);
    }

    @Test
    void theCallerCanSpeakSmtpItself() {
        String session = "HELO me\r\nMAIL FROM:<bo@b.test>\r\nRCPT TO:<ann@refused.test>\r\n";
        var replies = new ByteArrayOutputStream();

        SmtpPipe.connect(address, new ByteArrayInputStream(session.getBytes(UTF_8)), replies);

        assertThat(replies.toString(UTF_8).lines().map(reply -> reply.substring(0, 3)))
                .containsExactly("220", "250", "250", "550", "221");
    }

    private final class Recorder implements MessageHandler {
        private final List<String> recipients = new ArrayList<>();
        private String sender;

        @Override
        public void from(String from) {
            sender = from;
        }

        @Override
        public void recipient(String recipient) throws RejectException {
            if (recipient.endsWith("@refused.test")) {
                throw new RejectException(550, "Not our domain");
            }
            recipients.add(recipient);
        }

        @Override
        public String data(InputStream data) throws IOException {
            received.add(new Received(sender, recipients, new String(data.readAllBytes(), ISO_8859_1)));
            return null;
        }

        @Override
        public void done() {}
    }
}
