package io.mailyard.mime.compose;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.mime.NamedAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes header fields so that no text can end its field, and a reader gets back the very same text. */
public final class HeaderFields {
    /** 39 bytes make an encoded word of 64 characters, so a line with one stays within the 76 of RFC 2047 section 2. */
    private static final int WORD_BYTES = 39;

    static final int MAX_PLAIN = 900;
    private static final Pattern PLAIN = Pattern.compile("[!-~]+( [!-~]+)*");

    private static final Pattern ID = Pattern.compile("<[!-;=?-~]{1,900}>");

    private HeaderFields() {}

    /** Unstructured text in ASCII: as it is where that is safe, else as encoded words on folded lines. */
    public static String text(String value) {
        String line = oneLine(value);
        return line.isEmpty() || isPlain(line) ? line : encodedWords(line);
    }

    static String addresses(List<NamedAddress> addresses) {
        return addresses.stream().map(HeaderFields::address).collect(Collectors.joining(",\r\n "));
    }

    /** An id cannot be encoded or folded, so it is written only if it is short, plain ASCII. */
    public static String ids(List<String> ids) {
        return ids.stream().filter(ID.asMatchPredicate()).collect(Collectors.joining("\r\n "));
    }

    /** RFC 2231 for anything but a short plain name, cut so that no line grows long. */
    static String filename(String name) {
        String line = oneLine(name);
        if (line.length() <= 60 && isPlain(line)) {
            return ";\r\n filename=" + quoted(line);
        }
        StringBuilder parameters = new StringBuilder();
        List<byte[]> pieces = pieces(line, 18);
        for (int i = 0; i < pieces.size(); i++) {
            parameters
                    .append(";\r\n filename*")
                    .append(i)
                    .append(i == 0 ? "*=UTF-8''" : "*=")
                    .append(HexFormat.of().withPrefix("%").withUpperCase().formatHex(pieces.get(i)));
        }
        return parameters.toString();
    }

    /** For older readers, which know neither Content-Disposition nor RFC 2231. They take encoded words here. */
    static String name(String name) {
        String line = oneLine(name);
        return line.isEmpty() ? "" : ";\r\n name=" + (isPlain(line) ? quoted(line) : "\"" + encodedWords(line) + "\"");
    }

    private static String address(NamedAddress address) {
        String name = oneLine(address.name());
        if (name.isEmpty()) {
            return address.email();
        }
        return (name.length() <= 200 && isPlain(name) ? quoted(name) + " " : encodedWords(name) + "\r\n ") + "<"
                + address.email() + ">";
    }

    // Text that only looks like an encoded word would be decoded by the reader.
    private static boolean isPlain(String line) {
        return line.length() <= MAX_PLAIN
                && !line.contains("=?")
                && PLAIN.matcher(line).matches();
    }

    static String oneLine(String value) {
        return value.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ").strip();
    }

    private static String quoted(String text) {
        return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
    }

    static String encodedWords(String line) {
        return pieces(line, WORD_BYTES).stream()
                .map(piece -> "=?UTF-8?B?" + Base64.getEncoder().encodeToString(piece) + "?=")
                .collect(Collectors.joining("\r\n "));
    }

    /** UTF-8 in pieces of at most so many bytes, never cut inside a character. */
    private static List<byte[]> pieces(String text, int size) {
        byte[] bytes = text.getBytes(UTF_8);
        List<byte[]> pieces = new ArrayList<>();
        for (int start = 0; start < bytes.length; ) {
            int end = Math.min(start + size, bytes.length);
            while (end < bytes.length && (bytes[end] & 0xC0) == 0x80) {
                end--;
            }
            pieces.add(Arrays.copyOfRange(bytes, start, end));
            start = end;
        }
        return pieces;
    }
}
