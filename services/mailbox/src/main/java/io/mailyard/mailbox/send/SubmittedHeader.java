package io.mailyard.mailbox.send;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.mime.NamedAddress;
import io.mailyard.mime.ParsedMail;
import io.mailyard.mime.compose.HeaderFields;
import io.mailyard.mime.compose.MailComposer;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.senders.dmarc.Author;
import io.mailyard.senders.header.Field;
import io.mailyard.senders.header.HeaderCollector;
import io.mailyard.senders.header.MailHeader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The header of a mail that a client composed, made fit to send (RFC 6409 section 8).
 *
 * @param text a char for each byte, with the empty line that ends it
 * @param length of the header as it came, which the text replaces
 */
record SubmittedHeader(String text, long length) {
    private static final Set<String> BLIND = Set.of("bcc", "resent-bcc");
    private static final Set<String> AUTHORS = Set.of("from", "sender", "resent-from", "resent-sender");

    private static final Pattern QUOTED = Pattern.compile("(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"");
    private static final Pattern DELIMITERS = Pattern.compile("[\\s<>(),;:\"]+");

    static SubmittedHeader read(InputStream mail, Sender sender) throws IOException {
        ByteBuffer start = ByteBuffer.wrap(mail.readNBytes(HeaderCollector.MAX_BYTES + 3));
        HeaderCollector collector = new HeaderCollector();
        collector.collect(start);
        MailHeader header = collector.header();
        check(header, sender);

        ParsedMail shown = header.shown();
        boolean hasId = !shown.messageId().isEmpty();
        String id = hasId
                ? shown.messageId()
                : DraftRules.newMessageId(sender.from().email());
        // Some relays replace the Message-ID. An answer then cites this one only because it copies References.
        // A header that the client has signed must stay as it is.
        boolean cite =
                header.named("dkim-signature").isEmpty() && !shown.references().contains(id);
        String ownId = cite ? HeaderFields.ids(List.of(id)) : "";
        StringBuilder text = new StringBuilder();
        header.fields().stream()
                .filter(field -> !BLIND.contains(field.name()))
                .filter(field -> hasId || !field.name().equals("message-id"))
                .forEach(field -> text.append(field.text())
                        .append(field.name().equals("references") && !ownId.isEmpty() ? "\r\n " + ownId : "")
                        .append("\r\n"));
        if (!hasId) {
            text.append("Message-ID: ").append(id).append("\r\n");
        }
        if (!ownId.isEmpty() && header.named("references").isEmpty()) {
            text.append("References: ")
                    .append(HeaderFields.ids(List.of(shown.inReplyTo(), id)))
                    .append("\r\n");
        }
        if (header.named("date").isEmpty()) {
            text.append("Date: ").append(MailComposer.date(Instant.now())).append("\r\n");
        }
        return new SubmittedHeader(text + "\r\n", start.position());
    }

    /** Closing the result closes {@code mail}. */
    InputStream before(InputStream mail) throws IOException {
        mail.skipNBytes(length);
        return new SequenceInputStream(new ByteArrayInputStream(text.getBytes(ISO_8859_1)), mail);
    }

    EmailContent ids() {
        ParsedMail shown = MailHeader.show(text);
        return EmailContent.newBuilder()
                .setMessageId(shown.messageId())
                .setInReplyTo(shown.inReplyTo())
                .addAllReferences(shown.references().stream()
                        .filter(id -> !id.equals(shown.messageId()))
                        .toList())
                .build();
    }

    // We sign this header, so every reader must find the same authors in it as we do.
    private static void check(MailHeader header, Sender sender) {
        if (!header.isShownAsSent() || header.fields().stream().anyMatch(SubmittedHeader::hasBareCr)) {
            throw Refusal.invalid("The mail's header is over 256 KiB, or has a line that is not a header field.");
        }
        boolean own = Author.of(header) instanceof Author.Known
                && header.fields().stream()
                        .filter(field -> AUTHORS.contains(field.name()))
                        .flatMap(SubmittedHeader::addressesIn)
                        .allMatch(sender::is);
        if (!own) {
            throw Refusal.forbidden(
                    "The From header must be " + sender.stamp().getAddress() + ", and name nobody else.");
        }
    }

    /** Those that our parser finds, and those outside quotes, which another may take for the sender. */
    private static Stream<String> addressesIn(Field field) {
        String value = new String(field.value().getBytes(ISO_8859_1), UTF_8);
        // A quotation mark in a comment opens nothing.
        String unquoted = value.matches("(?s)[^(]*+(\\([^()\"\\\\]*+\\)[^(]*+)*+")
                ? QUOTED.matcher(value).replaceAll(" ")
                : value;
        return Stream.concat(
                MailHeader.show("To:" + field.value()).to().stream().map(NamedAddress::email),
                DELIMITERS.splitAsStream(unquoted).filter(word -> word.contains("@")));
    }

    private static boolean hasBareCr(Field field) {
        return field.text().replace("\r\n", "").contains("\r");
    }
}
