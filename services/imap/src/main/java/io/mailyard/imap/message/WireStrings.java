package io.mailyard.imap.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.mime.HeaderText;
import io.mailyard.mime.compose.HeaderFields;
import io.mailyard.mime.encoding.Charsets;
import java.util.List;
import java.util.regex.Pattern;

/** Writes the strings and lists of RFC 3501 §4, a char for each byte. No value keeps a control character. */
final class WireStrings {
    static final String NIL = "NIL";

    private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

    private WireStrings() {}

    /** Quoted if it is ASCII, else a literal in UTF-8. */
    static String string(String text) {
        String line = CONTROL.matcher(text).replaceAll(" ");
        if (isPrintable(line)) {
            return '"' + line.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        }
        byte[] bytes = line.getBytes(UTF_8);
        return "{" + bytes.length + "}\r\n" + new String(bytes, ISO_8859_1);
    }

    /** A field in which encoded words mean nothing, such as an id or a date; NIL if it is empty. */
    static String structured(String octets) {
        return octets.isEmpty() ? NIL : string(Charsets.decode(octets, ""));
    }

    /** A field of free text, as it was sent if that is ASCII. */
    static String unstructured(String octets, String bodyCharset) {
        String spaced = octets.replace('\t', ' ');
        return isPrintable(spaced) ? string(spaced) : encoded(HeaderText.decode(octets, bodyCharset));
    }

    /** Decoded text, in encoded words where it needs them: an IMAP4rev1 client knows no charset for raw bytes. */
    static String encoded(String text) {
        return string(HeaderFields.text(text).replace("\r\n", ""));
    }

    /** The grammar has no empty list. */
    static String list(List<String> items) {
        return items.isEmpty() ? NIL : "(" + String.join(" ", items) + ")";
    }

    static boolean isPrintable(String text) {
        return text.chars().allMatch(c -> c >= ' ' && c <= '~');
    }
}
