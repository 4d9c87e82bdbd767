package io.mailyard.imap.grammar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Reads the tokens of RFC 3501 section 9 from a command, which has one char for each byte. A fault is a BAD. */
final class Cursor {
    private static final long MAX_NUMBER = 0xFFFF_FFFFL;

    private final String text;
    private int at;

    Cursor(String text) {
        this.text = text;
    }

    static boolean isAtomChar(int c) {
        return c > ' ' && c < 0x7F && "(){%*\"\\]".indexOf(c) < 0;
    }

    boolean atEnd() {
        return at == text.length();
    }

    boolean sees(char c) {
        return !atEnd() && text.charAt(at) == c;
    }

    boolean seesDigit() {
        return !atEnd() && isDigit(text.charAt(at));
    }

    /** Moves past the text, in any case, if it comes next. */
    boolean skips(String expected) {
        boolean found = text.regionMatches(true, at, expected, 0, expected.length());
        at += found ? expected.length() : 0;
        return found;
    }

    Cursor expect(String expected) {
        if (!skips(expected)) {
            throw expected(expected.equals(" ") ? "a space and another argument" : "\"" + expected + "\"");
        }
        return this;
    }

    Cursor space() {
        return expect(" ");
    }

    String tag() {
        return run(c -> c != '+' && (isAtomChar(c) || c == ']'), "a tag");
    }

    String atom() {
        return run(Cursor::isAtomChar, "an atom");
    }

    /** A word of the protocol, such as BODY.PEEK, in upper case. */
    String keyword() {
        return run(c -> c < 0x7F && (Character.isLetterOrDigit(c) || c == '.'), "a keyword")
                .toUpperCase(Locale.ROOT);
    }

    <E extends Enum<E>> E oneOf(Class<E> words) {
        String word = keyword();
        Set<E> all = EnumSet.allOf(words);
        return all.stream()
                .filter(known -> known.name().equals(word))
                .findFirst()
                .orElseThrow(() -> expected("one of " + all));
    }

    String flag() {
        return skips("\\") ? "\\" + atom() : atom();
    }

    long number() {
        String digits = run(Cursor::isDigit, "a number");
        if (digits.length() > 10 || Long.parseLong(digits) > MAX_NUMBER) {
            throw expected("a number up to " + MAX_NUMBER);
        }
        return Long.parseLong(digits);
    }

    long positiveNumber() {
        long number = number();
        if (number == 0) {
            throw expected("a number above 0");
        }
        return number;
    }

    /** An atom or a string, read as UTF-8. */
    String astring() {
        return seesString() ? string() : run(c -> isAtomChar(c) || c == ']', "a string");
    }

    /** The same, with the wildcards of LIST. */
    String pattern() {
        return seesString() ? string() : run(c -> isAtomChar(c) || "]%*".indexOf(c) >= 0, "a pattern");
    }

    String string() {
        return new String((sees('{') ? literal() : quoted()).getBytes(ISO_8859_1), UTF_8);
    }

    Literal literalMark() {
        expect("{");
        long size = number();
        Literal literal = new Literal(size, !skips("+"));
        expect("}");
        return literal;
    }

    /** One or more, with spaces between. */
    <T> List<T> several(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (skips(" "));
        return items;
    }

    /** One or more, in parentheses. */
    <T> List<T> list(Supplier<T> item) {
        expect("(");
        List<T> items = several(item);
        expect(")");
        return items;
    }

    /** It says where and not what: the command may hold a password. */
    Rejection expected(String what) {
        return Rejection.bad("Expected " + what + " near byte " + (at + 1) + " of the command.");
    }

    private boolean seesString() {
        return sees('"') || sees('{');
    }

    private String quoted() {
        expect("\"");
        StringBuilder content = new StringBuilder();
        while (!skips("\"")) {
            if (skips("\\") && !sees('"') && !sees('\\')) {
                throw expected("a quote or a backslash after the backslash");
            }
            if (atEnd() || sees('\r') || sees('\n') || sees('\0')) {
                throw expected("a closing quote");
            }
            content.append(text.charAt(at++));
        }
        return content.toString();
    }

    private String literal() {
        long size = literalMark().size();
        if (!skips("\r\n") || size > text.length() - at) {
            throw expected("a line end and a literal of " + size + " bytes");
        }
        int start = at;
        at += (int) size;
        return text.substring(start, at);
    }

    private String run(IntPredicate allowed, String what) {
        int start = at;
        while (!atEnd() && allowed.test(text.charAt(at))) {
            at++;
        }
        if (at == start) {
            throw expected(what);
        }
        return text.substring(start, at);
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }
}
