package io.mailyard.gateway.api.mailpit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.mime.HeaderBlock;
import io.mailyard.mime.HeaderReader;
import io.mailyard.mime.encoding.Charsets;
import io.mailyard.mime.encoding.Lookahead;
import io.mailyard.proto.mail.CaughtDetails;
import io.mailyard.proto.mail.WrittenAddress;
import io.mailyard.proto.mailbox.CaughtMail;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A message's source as Mailpit shows it: with its blind recipients in a Bcc field. The stored mail has no such field. */
final class MailpitSource {
    private MailpitSource() {}

    /** A whole field, or "". */
    static String addedBcc(CaughtMail mail) {
        CaughtDetails details = mail.getDetails();
        String hidden = details.getBccList().stream()
                .skip(details.getBccCount() - details.getHiddenRecipients())
                .map(WrittenAddress::getAddress)
                .collect(Collectors.joining(", "));
        return hidden.isEmpty() ? "" : "Bcc: " + hidden + "\r\n";
    }

    static InputStream of(CaughtMail mail, InputStream stored) {
        return new SequenceInputStream(new ByteArrayInputStream(addedBcc(mail).getBytes(UTF_8)), stored);
    }

    /** Undecoded, by their names as Go spells them. */
    static Map<String, List<String>> headers(InputStream source) throws IOException {
        Map<String, List<String>> headers = new TreeMap<>();
        for (HeaderBlock.Field field : HeaderReader.read(new Lookahead(source)).fields()) {
            String name = Pattern.compile("(?<=^|-)[a-z]")
                    .matcher(field.name().toLowerCase(Locale.ROOT))
                    .replaceAll(initial -> initial.group().toUpperCase(Locale.ROOT));
            headers.computeIfAbsent(name, first -> new ArrayList<>())
                    .add(Charsets.decode(field.octets(), "").replaceAll("[ \t]*\t[ \t]*| {2,}", " "));
        }
        // The envelope's comes first, and stands in for any that the sender wrote.
        headers.computeIfPresent("Return-Path", (name, values) -> values.subList(0, 1));
        return headers;
    }
}
