package io.mailyard.launcher.sendmail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.launcher.failure.LaunchException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The header of a mail, with each field's bytes as they were written. */
final class MailHeader {
    static final int MAX_BYTES = 4 * 1024 * 1024;

    /** RFC 5322 section 2.1.1: no line is longer, so neither is a field's name. */
    private static final int LOOK_AHEAD = 998;
    /** RFC 5322 section 2.2, with the space before the colon that section 4.5 allows. */
    private static final Pattern FIELD = Pattern.compile("[!-9;-~]+[ \t]*:");

    private static final Pattern CONTINUATION = Pattern.compile("[ \t]");
    private static final Pattern EMPTY_LINE = Pattern.compile("\r?\n");
    /** What git format-patch and mbox files begin with. */
    private static final Pattern MBOX_SEPARATOR = Pattern.compile("From \\S+ +(Mon|Tue|Wed|Thu|Fri|Sat|Sun) ");

    private static final Pattern BYTE_ORDER_MARK = Pattern.compile("\\xEF\\xBB\\xBF");

    private static final String[] USUAL_FIELDS = {
        "From", "To", "Cc", "Bcc", "Subject", "Date", "Message-ID", "Content-Type"
    };

    /** Each without its last line end, a character to a byte. */
    private final List<StringBuilder> fields = new ArrayList<>();

    /** The start of the body, where that looked like fields. */
    private final StringBuilder body = new StringBuilder();

    private int size;

    private MailHeader() {}

    /** Leaves the stream at the body, which begins after an empty line or at the first line that is no field. */
    static MailHeader read(BufferedInputStream mail) throws IOException {
        MailHeader header = new MailHeader();
        if (begins(mail, BYTE_ORDER_MARK)) {
            mail.skipNBytes(3);
        }
        if (begins(mail, MBOX_SEPARATOR)) {
            header.readLine(mail);
        }
        while (true) {
            if (begins(mail, FIELD)) {
                header.fields.add(new StringBuilder(header.readLine(mail)));
            } else if (!header.fields.isEmpty() && begins(mail, CONTINUATION)) {
                header.fields.get(header.fields.size() - 1).append("\r\n").append(header.readLine(mail));
            } else {
                break;
            }
        }
        if (begins(mail, EMPTY_LINE)) {
            header.readLine(mail);
        } else if (header.values(USUAL_FIELDS).isEmpty()) {
            // Text such as "Code: 482913" or a URL, which was never meant as a header.
            header.fields.forEach(line -> header.body.append(line).append("\r\n"));
            header.fields.clear();
        }
        return header;
    }

    /** The unfolded value of each field of these names. */
    List<String> values(String... names) {
        return fields.stream()
                .filter(field -> isOneOf(field, names))
                .map(field -> field.substring(field.indexOf(":") + 1).replace("\r\n", ""))
                .map(value -> new String(value.getBytes(ISO_8859_1), UTF_8).strip())
                .toList();
    }

    void remove(String... names) {
        fields.removeIf(field -> isOneOf(field, names));
    }

    void addIfAbsent(String name, String value) {
        if (values(name).isEmpty()) {
            fields.add(new StringBuilder(name + ": " + new String(value.getBytes(UTF_8), ISO_8859_1)));
        }
    }

    /** With the empty line that ends it, and what was read of the body. */
    byte[] bytes() {
        return (String.join("\r\n", fields) + "\r\n\r\n" + body).getBytes(ISO_8859_1);
    }

    private static boolean isOneOf(StringBuilder field, String... names) {
        String name = field.substring(0, field.indexOf(":")).strip();
        return List.of(names).stream().anyMatch(name::equalsIgnoreCase);
    }

    private static boolean begins(BufferedInputStream mail, Pattern start) throws IOException {
        mail.mark(LOOK_AHEAD);
        String ahead = new String(mail.readNBytes(LOOK_AHEAD), ISO_8859_1);
        mail.reset();
        return start.matcher(ahead).lookingAt();
    }

    private String readLine(BufferedInputStream mail) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = mail.read(); next != -1 && next != '\n'; next = mail.read()) {
            if (++size > MAX_BYTES) {
                throw new LaunchException(
                        "The mail's header is larger than 4 MiB. Put an empty line between the header and the body.");
            }
            line.append((char) next);
        }
        return line.toString().replaceFirst("\r+$", "");
    }
}
