package io.mailyard.mime.compose;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.mime.Header;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a header field that a sender added. Only the words that need it are encoded, since a program that reads the
 * field must find its URLs and addresses as they are (RFC 2047 section 5).
 */
final class FoldedField {
    private static final int LINE = 76;
    private static final Pattern STRUCTURED = Pattern.compile("(?i)list-.*|.*-(to|from)|author|archived-at|keywords");

    /** A URL or an id in brackets, a bare address, a comment, a comma, or a phrase between those. */
    private static final Pattern PIECE = Pattern.compile(
            "<[^<>]*+>|[^\\s\"<>(),@]++@[^\\s\"<>(),]++|\\((?<comment>[^()]*+)\\)|,|(?<phrase>(?:\"(?:[^\"\\\\]++|\\\\.)*+\"|[^\"<(,]++)++|\\S)");

    private final StringBuilder field;
    private int lineStart;
    private boolean hasWord;
    private boolean lineHasEncodedWord;

    private FoldedField(String name) {
        field = new StringBuilder(name).append(':');
    }

    /** Without the last line break. */
    static String of(Header header) {
        FoldedField folded = new FoldedField(header.name());
        String value = HeaderFields.oneLine(header.value());
        if (STRUCTURED.matcher(header.name()).matches()) {
            folded.addStructured(value);
        } else {
            folded.addText(value);
        }
        return folded.field.toString();
    }

    private void addStructured(String value) {
        Matcher piece = PIECE.matcher(value);
        for (int at = 0; at < value.length(); at = value.charAt(at) == ' ' ? at + 1 : piece.end()) {
            if (value.charAt(at) != ' ' && piece.find(at)) {
                addPiece(piece);
            }
        }
    }

    private void addPiece(Matcher piece) {
        String text = piece.group().strip();
        if (text.equals(",") && hasWord && !lineHasEncodedWord) {
            field.append(',');
        } else if (piece.group("comment") != null && needsEncoding(text)) {
            addEncoded("(", piece.group("comment"), ")");
        } else if (piece.group("phrase") != null && needsEncoding(text)) {
            addEncoded("", text.replaceAll("\\\\(.)|\"", "$1"), "");
        } else {
            // RFC 2369 section 2 has a reader drop white space inside the brackets, and no line may be longer.
            String ascii = text.matches("<[a-zA-Z]+:.*") ? percentEncoded(text) : text;
            for (int at = 0; at < ascii.length(); at += HeaderFields.MAX_PLAIN) {
                add(ascii.substring(at, Math.min(ascii.length(), at + HeaderFields.MAX_PLAIN)), false);
            }
        }
    }

    // A reader drops the space between two encoded words, so neighbours are encoded together.
    private void addText(String value) {
        List<String> run = new ArrayList<>();
        for (String word : value.split(" (?! )", -1)) {
            if (needsEncoding(word)) {
                run.add(word);
            } else {
                addEncoded("", String.join(" ", run), "");
                run.clear();
                add(word, false);
            }
        }
        addEncoded("", String.join(" ", run), "");
    }

    private void addEncoded(String before, String text, String after) {
        if (!text.isEmpty()) {
            (before + HeaderFields.encodedWords(text) + after).lines().forEach(word -> add(word.strip(), true));
        }
    }

    private void add(String word, boolean encoded) {
        int length = field.length() - lineStart + 1 + word.length();
        if (length > LINE && (hasWord || encoded)) {
            field.append("\r\n");
            lineStart = field.length();
            lineHasEncodedWord = false;
        }
        field.append(' ').append(word);
        hasWord = true;
        lineHasEncodedWord |= encoded;
    }

    private static boolean needsEncoding(String text) {
        return text.length() > HeaderFields.MAX_PLAIN
                || text.contains("=?")
                || !text.chars().allMatch(c -> c < 0x7f);
    }

    private static String percentEncoded(String url) {
        return Pattern.compile("[^!-~]++")
                .matcher(url)
                .replaceAll(other -> HexFormat.of()
                        .withPrefix("%")
                        .withUpperCase()
                        .formatHex(other.group().getBytes(UTF_8)));
    }
}
