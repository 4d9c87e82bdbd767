package io.mailyard.mime.mbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What mail programs note in a saved mail's header, and a digest of the mail without those notes, which change. */
final class ClientState {
    private static final Pattern FIELD = Pattern.compile("([\\w.-]+)[ \\t]*:.*", Pattern.DOTALL);
    private static final Set<String> NOTES = Set.of(
            "status",
            "x-status",
            "x-keywords",
            "x-uid",
            "x-mozilla-status",
            "x-mozilla-status2",
            "x-mozilla-keys",
            "x-gmail-labels");
    private static final int MOZILLA_READ = 0x1;
    private static final int MOZILLA_EXPUNGED = 0x8;
    private static final int LONGEST_VALUE = 4_096;

    private final Map<String, String> values = new HashMap<>();
    private final MessageDigest digest = sha256();
    private boolean inHeader = true;
    private boolean begun;
    private boolean beginsWithField;
    private String field = "";
    private boolean keepsValue;

    static boolean isField(LineReader.Piece line) {
        return line.quotes() == 0 && FIELD.matcher(line.text()).matches();
    }

    void scan(LineReader.Piece piece) {
        if (!begun) {
            begun = true;
            beginsWithField = isField(piece);
        }
        inHeader &= !piece.isBlankLine();
        if (inHeader) {
            scanHeader(piece);
        }
        if (!inHeader || !NOTES.contains(field)) {
            digest.update(
                    ByteBuffer.allocate(Long.BYTES).putLong(piece.quotes()).array());
            digest.update(piece.withoutEnd().getBytes(ISO_8859_1));
        }
    }

    boolean beginsWithField() {
        return beginsWithField;
    }

    /** Once, at the mail's end. */
    MboxEntry toEntry(String envelopeFrom, long size) {
        ByteBuffer hash = ByteBuffer.wrap(digest.digest());
        List<String> labels = List.of(value("x-gmail-labels").split("\\s*,\\s*", -1));
        boolean read = values.containsKey("x-mozilla-status")
                ? (mozillaStatus() & MOZILLA_READ) != 0
                : values.containsKey("x-gmail-labels")
                        ? !labels.contains("Unread")
                        : value("status").matches("[RO]*R[RO]*");
        return new MboxEntry(
                new UUID(hash.getLong(), hash.getLong()),
                envelopeFrom,
                read,
                labels.contains("Sent") && !labels.contains("Inbox"),
                size);
    }

    /** Thunderbird keeps deleted mail in its file until the folder is compacted. */
    boolean isDeleted() {
        return (mozillaStatus() & MOZILLA_EXPUNGED) != 0;
    }

    String messageId() {
        return value("message-id");
    }

    // A program writes its notes above the mail's own fields, so the first of a name counts.
    private void scanHeader(LineReader.Piece piece) {
        String text = piece.withoutEnd();
        if (piece.beginsLine() && !text.startsWith(" ") && !text.startsWith("\t")) {
            Matcher name = FIELD.matcher(text);
            field = name.matches() ? name.group(1).toLowerCase(Locale.ROOT) : "";
            keepsValue = (NOTES.contains(field) || field.equals("message-id")) && !values.containsKey(field);
            text = text.substring(text.indexOf(':') + 1);
        }
        if (keepsValue && value(field).length() < LONGEST_VALUE) {
            values.merge(field, text, (earlier, more) -> earlier.strip() + more);
        }
    }

    private String value(String name) {
        return values.getOrDefault(name, "").strip();
    }

    private int mozillaStatus() {
        String status = value("x-mozilla-status");
        return status.matches("\\p{XDigit}{1,4}") ? Integer.parseInt(status, 16) : 0;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every JDK has SHA-256", e);
        }
    }
}
