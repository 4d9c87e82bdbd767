package io.mailyard.delivery.outbound;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import io.mailyard.address.DomainName;
import io.mailyard.delivery.smtp.Outcome;
import io.mailyard.mime.ParsedMail;
import io.mailyard.mime.compose.MailComposer;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.DeliveryState;
import io.mailyard.rawmail.SavedRawMail;
import io.mailyard.senders.header.Field;
import io.mailyard.senders.header.MailHeader;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the notice that tells a sender whom its mail did not reach (RFC 3464). */
final class Bounce {
    /** Keeps the notice small enough to travel inside its Kafka record. */
    private static final int MAX_RETURNED_HEADER = 32 << 10;

    private static final int MAX_REFERENCES = 20;
    private static final Pattern ID = Pattern.compile("<[!-;=?-~]{1,900}>");

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final UUID id = Ids.next();
    // Made after the other server has spoken, and random, so nothing that is quoted can pass for it.
    private final String boundary = "=_" + UUID.randomUUID();
    private final DomainName hostname;
    private final OutboundAttempt attempt;
    private final Map<String, Outcome> failed;

    private Bounce(DomainName hostname, OutboundAttempt attempt) {
        this.hostname = hostname;
        this.attempt = attempt;
        this.failed = attempt.in(DeliveryState.DELIVERY_STATE_BOUNCED);
    }

    /** Empty when nobody bounced. The original's header is absent only where the mail could not be read. */
    static Optional<AcceptedMail> of(OutboundAttempt attempt, Optional<MailHeader> original, DomainName hostname) {
        Bounce bounce = new Bounce(hostname, attempt);
        return bounce.failed.isEmpty() ? Optional.empty() : Optional.of(bounce.write(original));
    }

    private AcceptedMail write(Optional<MailHeader> original) {
        header(original.map(MailHeader::shown));
        explanation();
        status();
        original.ifPresent(this::returnedHeader);
        lines("", "--" + boundary + "--");
        return SavedRawMail.inline(ByteString.copyFrom(out.toByteArray()))
                .records(
                        AcceptedMail.newBuilder()
                                .setTransactionId(id.toString())
                                .setNotice(true),
                        List.of(id.toString()),
                        List.of(attempt.job().mail().getSender()))
                .get(0);
    }

    private void header(Optional<ParsedMail> original) {
        lines(
                "Date: " + MailComposer.date(attempt.ended()),
                "From: Mail Delivery System <MAILER-DAEMON@" + hostname + ">",
                "To: " + attempt.job().mail().getSender().getAddress(),
                "Subject: Undelivered mail returned to sender",
                "Message-ID: <" + id + "@" + hostname + ">");
        original.filter(mail -> ID.matcher(mail.messageId()).matches()).ifPresent(mail -> {
            List<String> ids = Stream.concat(mail.references().stream(), Stream.of(mail.messageId()))
                    .filter(ID.asMatchPredicate())
                    .toList();
            lines(
                    "In-Reply-To: " + mail.messageId(),
                    "References: "
                            + String.join("\r\n ", ids.subList(Math.max(0, ids.size() - MAX_REFERENCES), ids.size())));
        });
        lines(
                "Auto-Submitted: auto-replied",
                "X-Failed-Recipients: " + String.join(",\r\n ", failed.keySet()),
                "MIME-Version: 1.0",
                "Content-Type: multipart/report; report-type=delivery-status;",
                " boundary=\"" + boundary + "\"");
    }

    private void explanation() {
        part("text/plain; charset=utf-8", "8bit");
        lines("Your mail could not be delivered to these recipients, and will not be tried again.");
        failed.forEach((recipient, outcome) -> lines("", recipient, "    " + attempt.detailOf(outcome)));
    }

    private void status() {
        part("message/delivery-status", "7bit");
        lines(
                "Reporting-MTA: dns; " + hostname,
                "Arrival-Date: " + MailComposer.date(attempt.job().queuedAt()));
        failed.forEach((recipient, outcome) -> {
            // Section 2.3.4: a mail that was given up on keeps its last status, a 4.x.x.
            lines("", "Final-Recipient: " + typed(recipient), "Action: failed", "Status: " + outcome.status());
            if (outcome.server().isEmpty()) {
                lines("Diagnostic-Code: X-Mailyard; " + ascii(outcome.detail()));
            } else {
                lines(
                        "Remote-MTA: dns; " + ascii(outcome.server()),
                        "Diagnostic-Code: smtp; " + ascii(outcome.detail()));
            }
            lines("Last-Attempt-Date: " + MailComposer.date(attempt.ended()));
        });
    }

    private void returnedHeader(MailHeader original) {
        part("text/rfc822-headers", "8bit");
        int room = MAX_RETURNED_HEADER;
        for (Field field : original.fields()) {
            byte[] bytes = (field.text() + "\r\n").getBytes(ISO_8859_1);
            if (bytes.length <= room) {
                out.writeBytes(bytes);
                room -= bytes.length;
            }
        }
    }

    /** RFC 6533 section 3 has a 7-bit form for an international address. */
    private static String typed(String address) {
        return address.equals(ascii(address))
                ? "rfc822; " + address
                : address.codePoints()
                        .mapToObj(c -> c > '~' || c == '+' || c == '=' ? "\\x{%X}".formatted(c) : Character.toString(c))
                        .collect(Collectors.joining("", "utf-8; ", ""));
    }

    private static String ascii(String text) {
        return text.replaceAll("[^ -~]", "?");
    }

    private void part(String type, String encoding) {
        lines("", "--" + boundary, "Content-Type: " + type, "Content-Transfer-Encoding: " + encoding, "");
    }

    private void lines(String... lines) {
        for (String line : lines) {
            out.writeBytes((line + "\r\n").getBytes(UTF_8));
        }
    }
}
