package io.mailyard.mime.compose;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.apache.james.mime4j.codec.QuotedPrintableOutputStream;

/** Writes a letter as MIME. Apart from an international address, the result is 7-bit with short lines. */
public final class MailComposer {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern(
                    "EEE, d MMM uuuu HH:mm:ss Z", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private interface Part {
        void write() throws IOException;
    }

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private MailComposer() {}

    public static byte[] compose(Letter letter) {
        MailComposer composer = new MailComposer();
        try {
            composer.write(letter);
        } catch (IOException e) {
            throw new UncheckedIOException("Writing to memory failed", e);
        }
        return composer.out.toByteArray();
    }

    private void write(Letter letter) throws IOException {
        field("Date", DATE.format(letter.date()));
        field("From", HeaderFields.addresses(List.of(letter.from())));
        field("To", HeaderFields.addresses(letter.to()));
        field("Cc", HeaderFields.addresses(letter.cc()));
        field("Subject", HeaderFields.text(letter.subject()));
        field("Message-ID", letter.messageId());
        field("MIME-Version", "1.0");

        List<Part> bodies = new ArrayList<>();
        if (!letter.text().isEmpty() || letter.html().isEmpty()) {
            bodies.add(() -> text("plain", letter.text()));
        }
        if (!letter.html().isEmpty()) {
            bodies.add(() -> text("html", letter.html()));
        }
        List<Part> parts = new ArrayList<>(List.of(() -> multipart("alternative", bodies)));
        letter.files().forEach(file -> parts.add(() -> file(file)));
        multipart("mixed", parts);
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
        String lines = content.replaceAll("\r\n|\r|\n", "\r\n");
        try (OutputStream encoder = new QuotedPrintableOutputStream(out, false)) {
            encoder.write(lines.getBytes(UTF_8));
        }
        // A mail must end in a line break. A soft one adds nothing to the text.
        if (!lines.isEmpty() && !lines.endsWith("\n")) {
            line("=");
        }
    }

    private void file(Letter.File file) {
        field("Content-Type", file.contentType());
        field("Content-Disposition", "attachment" + HeaderFields.filename(file.name()));
        field("Content-Transfer-Encoding", "base64");
        line("");
        ByteBuffer encoded = Base64.getMimeEncoder().encode(file.bytes().duplicate());
        out.write(encoded.array(), encoded.arrayOffset(), encoded.limit());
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
