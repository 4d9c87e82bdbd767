package io.mailyard.mime.mbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.mime.encoding.EncodedWords;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.LinkedHashMap;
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
    private static final long MOZILLA_DELETED_OVER_IMAP = 0x20_0000;
    private static final String MOZILLA = "x-mozilla-status";
    private static final String GMAIL = "x-gmail-labels";
    private static final int LONGEST_VALUE = 4_096;

    private final Map<String, String> values = new LinkedHashMap<>();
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
        // Gmail encodes the whole list if one label is not ASCII.
        List<String> labels = List.of(
                EncodedWords.decode(savedBy().equals(GMAIL) ? value(GMAIL) : "").split("\\s*,\\s*", -1));
        boolean read =
                switch (savedBy()) {
                    case MOZILLA -> (flags(MOZILLA) & MOZILLA_READ) != 0;
                    case GMAIL -> !labels.contains("Unread");
                    default -> value("status").matches("[RO]*R[RO]*");
                };
        return new MboxEntry(
                new UUID(hash.getLong(), hash.getLong()),
                envelopeFrom,
                read,
                labels.contains("Sent") && !labels.contains("Inbox"),
                size);
    }

    /** Thunderbird keeps deleted mail in its file until the folder is compacted. */
    boolean isDeleted() {
        return savedBy().equals(MOZILLA)
                && ((flags(MOZILLA) & MOZILLA_EXPUNGED) | (flags(MOZILLA + "2") & MOZILLA_DELETED_OVER_IMAP)) != 0;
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

    /** The field of the program that saved the mail last. One that is further down is stale, or the sender's own. */
    private String savedBy() {
        return values.keySet().stream()
                .filter(List.of(MOZILLA, GMAIL)::contains)
                .findFirst()
                .orElse("");
    }

    private long flags(String name) {
        return value(name).matches("\\p{XDigit}{1,8}") ? Long.parseLong(value(name), 16) : 0;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every JDK has SHA-256", e);
        }
    }
}
