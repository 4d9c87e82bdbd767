package io.mailyard.mime.compose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.james.mime4j.codec.QuotedPrintableOutputStream;

/** Writes a mail as MIME. Apart from an international address, the result is 7-bit with short lines. */
public final class MailComposer {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern(
                    "EEE, d MMM uuuu HH:mm:ss Z", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private interface Part {
        void write() throws IOException;
    }

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private MailComposer() {}

    public static byte[] compose(NewMail mail) {
        MailComposer composer = new MailComposer();
        try {
            composer.write(mail);
        } catch (IOException e) {
            throw new UncheckedIOException("Writing to memory failed", e);
        }
        return composer.out.toByteArray();
    }

    /** As the Date header has it. */
    public static String date(Instant time) {
        return DATE.format(time);
    }

    private void write(NewMail mail) throws IOException {
        field("Date", date(mail.date()));
        field("From", HeaderFields.addresses(List.of(mail.from())));
        field("To", HeaderFields.addresses(mail.to()));
        field("Cc", HeaderFields.addresses(mail.cc()));
        field("Reply-To", HeaderFields.addresses(mail.context().replyTo()));
        field("Subject", HeaderFields.text(mail.subject()));
        field("Message-ID", mail.messageId());
        context(mail.context(), mail.messageId());
        field("MIME-Version", "1.0");

        Map<Boolean, List<NewMail.File>> shownByHtml = mail.files().stream()
                .collect(Collectors.partitioningBy(
                        file -> !file.contentId().isEmpty() && !mail.html().isEmpty()));

        List<Part> bodies = new ArrayList<>();
        if (!mail.text().isEmpty() || mail.html().isEmpty()) {
            bodies.add(() -> text("plain", mail.text()));
        }
        if (!mail.html().isEmpty()) {
            List<Part> page = new ArrayList<>(List.of(() -> text("html", mail.html())));
            shownByHtml.getOrDefault(true, List.of()).forEach(file -> page.add(() -> file(file, "inline")));
            bodies.add(() -> multipart("related; type=\"text/html\"", page));
        }
        List<Part> parts = new ArrayList<>(List.of(() -> multipart("alternative", bodies)));
        shownByHtml.getOrDefault(false, List.of()).forEach(file -> parts.add(() -> file(file, "attachment")));
        multipart("mixed", parts);
    }

    private void context(NewMail.Context context, String ownId) {
        field("In-Reply-To", HeaderFields.ids(List.of(context.inReplyTo())));
        // Some relays replace the Message-ID. An answer then cites ours only because it copies References.
        field(
                "References",
                HeaderFields.ids(Stream.concat(context.references().stream(), Stream.of(ownId))
                        .toList()));
        context.more().stream()
                .filter(header -> !header.value().isBlank())
                .map(FoldedField::of)
                .forEach(this::line);
        if (context.automated()) {
            field("Auto-Submitted", context.inReplyTo().isEmpty() ? "auto-generated" : "auto-replied");
        }
    }

    // Neither quoted-printable nor base64 can contain "=_", so no content can pass for the boundary.
    private void multipart(String subtype, List<Part> parts) throws IOException {
        if (parts.size() == 1) {
            parts.get(0).write();
            return;
        }
        String boundary = "=_" + UUID.randomUUID();
        field("Content-Type", "multipart/" + subtype + ";\r\n boundary=\"" + boundary + "\"");
        for (Part part : parts) {
            line("\r\n--" + boundary);
            part.write();
        }
        line("\r\n--" + boundary + "--");
    }

    private void text(String subtype, String content) throws IOException {
        field("Content-Type", "text/" + subtype + "; charset=utf-8");
        field("Content-Transfer-Encoding", "quoted-printable");
        line("");
        String lines = content.replaceAll("\r{0,2}\n|\r", "\r\n");
        try (OutputStream encoder = new QuotedPrintableOutputStream(out, false)) {
            encoder.write(lines.getBytes(UTF_8));
        }
        // A mail must end in a line break. A soft one adds nothing to the text.
        if (!lines.isEmpty() && !lines.endsWith("\n")) {
            line("=");
        }
    }

    // RFC 2046 section 5.2.1 forbids encoding an attached mail, so one that needs it goes as opaque bytes.
    private void file(NewMail.File file, String disposition) {
        boolean isMail = file.contentType().startsWith("message/");
        String plain = isMail ? ISO_8859_1.decode(file.bytes().duplicate()).toString() : "";
        boolean asItIs = isMail && isSevenBit(plain);
        String type = isMail && !asItIs ? "application/octet-stream" : file.contentType();
        field(
                "Content-Type",
                (type.length() > 60 ? type.replace("; ", ";\r\n ") : type) + HeaderFields.name(file.name()));
        field("Content-Disposition", disposition + HeaderFields.filename(file.name()));
        field("Content-ID", HeaderFields.ids(List.of("<" + file.contentId() + ">")));
        field("Content-Transfer-Encoding", asItIs ? "7bit" : "base64");
        line("");
        if (asItIs) {
            out.writeBytes(plain.getBytes(ISO_8859_1));
            return;
        }
        ByteBuffer encoded = Base64.getMimeEncoder().encode(file.bytes().duplicate());
        out.write(encoded.array(), encoded.arrayOffset(), encoded.limit());
    }

    private static boolean isSevenBit(String octets) {
        return Arrays.stream(octets.split("\r\n", -1))
                .allMatch(line ->
                        line.length() <= 998 && line.chars().allMatch(c -> c == '\t' || (c >= ' ' && c <= '~')));
    }

    private void field(String name, String value) {
        if (!value.isEmpty()) {
            line(name + ": " + value);
        }
    }

    private void line(String text) {
        out.writeBytes((text + "\r\n").getBytes(UTF_8));
    }
}
