package io.mailyard.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;

/** Test mail, written as text with LF line ends and read as it would arrive. */
final class Mails {
    static final String RECEIVED =
            "Received: from client.test ([127.0.0.1])\n\tby mx.mailyard.test with ESMTP;\n\tMon, 2 Mar 2026 10:00:00 +0000\n";

    private Mails() {}

    static byte[] wire(String mail) {
        return mail.replace("\n", "\r\n").getBytes(UTF_8);
    }

    static ParsedMail parse(String mail) {
        return parse(wire(mail));
    }

    static ParsedMail parse(String mail, String charset) {
        return parse(mail.replace("\n", "\r\n").getBytes(Charset.forName(charset)));
    }

    static ParsedMail parse(byte[] raw) {
        try {
            return MailParser.parse(new ByteArrayInputStream(raw));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The bytes of a leaf, a char for each. */
    static String download(String mail, int part) throws IOException {
        try (InputStream content = MailParts.open(new ByteArrayInputStream(wire(mail)), part, ParserVersion.CURRENT)) {
            return new String(content.readAllBytes(), ISO_8859_1);
        }
    }

    /** A multipart whose boundary is its subtype's name. Each part starts with its header block. */
    static String multipart(String subtype, String... parts) {
        String delimiter = "\n--" + subtype;
        return "Content-Type: multipart/" + subtype + "; boundary=" + subtype + "\n" + delimiter + "\n"
                + String.join(delimiter + "\n", parts) + delimiter + "--\n";
    }

    static String part(String type, String content) {
        return "Content-Type: " + type + "\n\n" + content;
    }

    static String nested(int depth, String innermost) {
        StringBuilder mail = new StringBuilder();
        for (int level = 0; level < depth; level++) {
            mail.append("Content-Type: multipart/mixed; boundary=b%d\n\n--b%d\n".formatted(level, level));
        }
        return mail.append(innermost).toString();
    }
}
