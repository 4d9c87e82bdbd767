package io.mailyard.delivery.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.address.DomainName;
import io.mailyard.delivery.retry.InFlightLimits;
import io.mailyard.delivery.smtp.Outcome;
import io.mailyard.delivery.smtp.WireMail;
import io.mailyard.mime.MailParser;
import io.mailyard.mime.ParsedMail;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.OutboundMail;
import io.mailyard.proto.mail.Recipient;
import jakarta.mail.BodyPart;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class BounceTest {
    static final String ORIGINAL = "Message-ID: <2@a.test>\nReferences: <1@a.test>\nSubject: Hi\n\nPrivate.\n";
    static final Recipient SENDER =
            Recipient.newBuilder().setAddress("agent@a.test").build();
    static final Outcome LATER = new Outcome("4.2.2", "452 4.2.2 Full", "mx.b.test");

    @Test
    void itIsAThreadedReportOnThoseWhoFailedAndTheServersWordsStayText() throws Exception {
        var refused = new Outcome("5.1.1", "550 5.1.1 Nö\r\nAction: delivered", "mx.b.test");
        AcceptedMail notice = bounce(Map.of("jörg+a@b.test", refused, "full@b.test", LATER), true)
                .orElseThrow();

        ParsedMail parsed = MailParser.parse(notice.getRaw().getInline().newInput());
        assertThat(notice.getNotice()).isTrue();
        assertThat(notice.getRecipient()).isEqualTo(SENDER);
        assertThat(notice.getEnvelopeFrom()).isEmpty();
        assertThat(parsed.parseError()).isEmpty();
        assertThat(parsed.inReplyTo()).isEqualTo("<2@a.test>");
        assertThat(parsed.references()).containsExactly("<1@a.test>", "<2@a.test>");
        assertThat(parsed.text())
                .contains("jörg+a@b.test\n    550 5.1.1 Nö Action: delivered")
                .doesNotContain("full@");
        assertThat(part(notice, 1, "message/delivery-status").lines())
                .containsSubsequence(
                        "Reporting-MTA: dns; mx.a.test",
                        "",
                        "Final-Recipient: utf-8; j\\x{F6}rg\\x{2B}a@b.test",
                        "Action: failed",
                        "Status: 5.1.1",
                        "Remote-MTA: dns; mx.b.test",
                        "Diagnostic-Code: smtp; 550 5.1.1 N? Action: delivered");
        assertThat(part(notice, 2, "text/rfc822-headers"))
                .contains("Subject: Hi\r\n")
                .doesNotContain("Private");
    }

    @Test
    void aTemporaryFailureBouncesOnlyWhenTheTimeIsUp() throws Exception {
        assertThat(bounce(Map.of("full@b.test", LATER), true)).isEmpty();

        assertThat(part(bounce(Map.of("full@b.test", LATER), false).orElseThrow(), 0, "text/plain"))
                .contains("Given up at attempt 3: 452 4.2.2 Full");
    }

    private static Optional<AcceptedMail> bounce(Map<String, Outcome> outcomes, boolean timeLeft) throws IOException {
        UUID id = UUID.randomUUID();
        var mail = OutboundMail.newBuilder().setSender(SENDER).build();
        var job = new OutboundJob(id, id, new InFlightLimits.Lane(id, id), mail, List.copyOf(outcomes.keySet()), 3);
        var attempt = new OutboundAttempt(
                job, outcomes, Optional.of(Duration.ofHours(1)).filter(any -> timeLeft), Instant.now());
        var original = WireMail.read(() -> new ByteArrayInputStream(ORIGINAL.getBytes(UTF_8)));
        return Bounce.of(attempt, Optional.of(original.header()), new DomainName("mx.a.test"));
    }

    private static String part(AcceptedMail notice, int index, String type) throws Exception {
        BodyPart part = new MimeMultipart(
                        new ByteArrayDataSource(notice.getRaw().getInline().toByteArray(), "multipart/report"))
                .getBodyPart(index);
        assertThat(part.isMimeType(type)).isTrue();
        return new String(part.getInputStream().readAllBytes(), UTF_8);
    }
}
