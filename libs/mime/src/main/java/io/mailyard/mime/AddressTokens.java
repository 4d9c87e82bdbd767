package io.mailyard.mime;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits an address field into the pieces of RFC 5322 §3.2. Any text splits, in linear time. */
final class AddressTokens {
    enum Kind {
        WORD,
        QUOTED,
        COMMENT,
        ANGLE_ADDRESS,
        COLON,
        SEPARATOR
    }

    /** @param spaced whether white space comes before it */
    record Token(Kind kind, String text, boolean spaced) {}

    // Senders leave commas and parentheses unescaped in an encoded word, and colons belong in an IPv6 literal.
    private static final Pattern WORD = Pattern.compile("=\\?[^?\\s]{0,64}\\?[BbQq]\\?[^?]{0,998}+\\?=(?![^\\s<,;])"
            + "|[^\\s\"(<,;:@]*+@\\[[^\\]\\s]{0,64}+]"
            + "|(?s:.)[^\\s\"(<,;:]*+");

    private final String field;
    private final Matcher word;
    private final List<Token> tokens = new ArrayList<>();
    private int at;
    private boolean spaced;
    // Once an opening mark is found to have no end, later ones are plain text, so the search is not repeated.
    private boolean quotesClose = true;
    private boolean commentsClose = true;

    private AddressTokens(String field) {
        this.field = field;
        word = WORD.matcher(field);
    }

    static List<Token> of(String field) {
        AddressTokens scan = new AddressTokens(field);
        while (scan.at < field.length()) {
            scan.next();
        }
        return scan.tokens;
    }

    private void next() {
        switch (field.charAt(at)) {
            case ' ', '\t' -> {
                spaced = true;
                at++;
            }
            case ',', ';' -> add(Kind.SEPARATOR, field.substring(at, at + 1), at + 1);
            case ':' -> add(Kind.COLON, ":", at + 1);
            case '<' -> angleAddress();
            case '"' -> {
                quotesClose = quotesClose && enclosed(Kind.QUOTED, '"');
                at += quotesClose ? 0 : 1;
            }
            case '(' -> {
                commentsClose = commentsClose && enclosed(Kind.COMMENT, ')');
                if (!commentsClose) {
                    word();
                }
            }
            default -> word();
        }
    }

    private void word() {
        int end = word.region(at, field.length()).lookingAt() ? word.end() : at + 1;
        add(Kind.WORD, field.substring(at, end), end);
    }

    private void angleAddress() {
        int end = at + 1;
        while (end < field.length() && field.charAt(end) != '>' && field.charAt(end) != '<') {
            end++;
        }
        add(Kind.ANGLE_ADDRESS, field.substring(at + 1, end), field.startsWith(">", end) ? end + 1 : end);
    }

    private boolean enclosed(Kind kind, char close) {
        StringBuilder text = new StringBuilder();
        char open = field.charAt(at);
        int depth = 1;
        int end = at + 1;
        while (end < field.length()) {
            char next = field.charAt(end++);
            if (next == '\\' && end < field.length()) {
                next = field.charAt(end++);
            } else if (next == close) {
                depth--;
            } else if (next == open) {
                depth++;
            }
            if (depth == 0) {
                add(kind, text.toString(), end);
                return true;
            }
            text.append(next);
        }
        return false;
    }

    private void add(Kind kind, String text, int end) {
        tokens.add(new Token(kind, text, spaced));
        spaced = false;
        at = end;
    }
}
