package io.mailyard.mime.mbox;

import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a file says about a mail, beside its bytes.
 *
 * @param key names the mail, so that importing it again adds nothing
 * @param envelopeFrom empty if it is not known
 * @param size of the raw mail
 */
public record MboxEntry(UUID key, String envelopeFrom, boolean read, boolean outgoing, long size) {
    /**
     * An export writes this field and {@code Status} above each mail. Users keep exports, so it is a storage format. The
     * size tells where the mail ends, to the byte.
     */
    private static final Pattern FIELD = Pattern.compile(
            "X-Mailyard-Export: id=(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}); size=(\\d{1,15}); direction=(in|out)(?:;.*)?");

    /** Empty unless the first line is an export's field, and the second its Status. */
    static Optional<MboxEntry> parse(String envelopeFrom, String first, String second) {
        Matcher field = FIELD.matcher(first);
        return field.matches() && second.startsWith("Status:")
                ? Optional.of(new MboxEntry(
                        UUID.fromString(field.group(1)),
                        envelopeFrom,
                        second.contains("R"),
                        field.group(3).equals("out"),
                        Long.parseLong(field.group(2))))
                : Optional.empty();
    }

    String fields() {
        return "X-Mailyard-Export: id=" + key + "; size=" + size + "; direction=" + (outgoing ? "out" : "in")
                + "\r\nStatus: " + (read ? "RO" : "O") + "\r\n";
    }
}
