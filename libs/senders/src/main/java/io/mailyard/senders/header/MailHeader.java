package io.mailyard.senders.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.mime.MailParser;
import io.mailyard.mime.ParsedMail;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A mail's header twice over: as signers see it, and as {@link MailParser} shows it to the reader. A verdict is worth
 * something only where the two agree.
 *
 * @param cut the header was too long to keep, so there may be more fields
 * @param hasStrayLine a line is neither a field nor a fold. It is kept with the field before it
 */
public record MailHeader(List<Field> fields, ParsedMail shown, boolean cut, boolean hasStrayLine) {
    // RFC 5322 section 4.5 allows blanks before the colon.
    private static final Pattern NAME = Pattern.compile("([!-9;-~]++)[ \t]*+:");
    private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";

    static MailHeader parse(String octets, boolean cut) {
        List<Field> fields = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        boolean stray = false;
        for (String sent : octets.isEmpty() ? List.<String>of() : Arrays.asList(octets.split("\r?\n"))) {
            String line = sent.startsWith(BYTE_ORDER_MARK) ? sent.substring(BYTE_ORDER_MARK.length()) : sent;
            if (NAME.matcher(line).lookingAt()) {
                endField(lines, fields);
            } else {
                stray |= lines.isEmpty() || !(line.startsWith(" ") || line.startsWith("\t"));
            }
            lines.add(line);
        }
        endField(lines, fields);
        return new MailHeader(List.copyOf(fields), show(octets), cut, stray);
    }

    /** What the parser makes of these fields. */
    public static ParsedMail show(String octets) {
        try {
            return MailParser.parse(new ByteArrayInputStream(octets.getBytes(ISO_8859_1)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<Field> named(String name) {
        return fields.stream().filter(field -> field.name().equals(name)).toList();
    }

    /**
     * Whether the reader is shown just these fields. The parser forgives a broken line by taking it for a fold or for
     * the start of the body, and either would put unsigned text into a signed mail.
     */
    public boolean isShownAsSent() {
        List<String> namesShown = shown.headers().stream()
                .map(field -> field.name().toLowerCase(Locale.ROOT))
                .toList();
        return !cut
                && !hasStrayLine
                && namesShown.equals(fields.stream().map(Field::name).toList());
    }

    private static void endField(List<String> lines, List<Field> fields) {
        String text = String.join("\r\n", lines);
        Matcher name = NAME.matcher(text);
        if (name.lookingAt()) {
            fields.add(new Field(name.group(1).toLowerCase(Locale.ROOT), text));
        }
        lines.clear();
    }
}
