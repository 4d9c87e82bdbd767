package io.mailyard.imap.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rules {@code envelope} and {@code body} of RFC 3501 §9, to the letter, since Jakarta Mail forgives much. */
final class FormalSyntax {
    private static final Pattern QUOTED = Pattern.compile("\"(?:[ !#-\\[\\]-~]++|\\\\[\"\\\\])*+\"");
    private static final Pattern LITERAL = Pattern.compile("\\{(\\d+)}\r\n");
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private final String wire;
    private int at;

    private FormalSyntax(String wire) {
        this.wire = wire;
    }

    static void assertEnvelope(String wire) {
        FormalSyntax syntax = new FormalSyntax(wire);
        syntax.envelope();
        assertThat(wire).hasSize(syntax.at);
    }

    static void assertBody(String wire, boolean extended) {
        FormalSyntax syntax = new FormalSyntax(wire);
        syntax.body(extended);
        assertThat(wire).hasSize(syntax.at);
    }

    private void envelope() {
        expect("(").nstring().expect(" ").nstring();
        for (int field = 0; field < 6; field++) {
            expect(" ").listOrNil("", this::address);
        }
        expect(" ").nstring().expect(" ").nstring().expect(")");
    }

    private void address() {
        expect("(").nstring();
        for (int field = 0; field < 3; field++) {
            expect(" ").nstring();
        }
        expect(")");
    }

    private void body(boolean extended) {
        expect("(");
        if (wire.startsWith("(", at)) {
            while (wire.startsWith("(", at)) {
                body(extended);
            }
            expect(" ").string();
            if (extended) {
                expect(" ").parameters().extension();
            }
        } else {
            single(extended);
        }
        expect(")");
    }

    private void single(boolean extended) {
        boolean message = wire.startsWith("\"message\" \"rfc822\"", at);
        boolean text = wire.startsWith("\"text\"", at);
        string().expect(" ").string().expect(" ").parameters();
        expect(" ").nstring().expect(" ").nstring().expect(" ").string();
        expect(" ").match(NUMBER);
        if (message) {
            expect(" ").envelope();
            expect(" ").body(extended);
        }
        if (message || text) {
            expect(" ").match(NUMBER);
        }
        if (extended) {
            expect(" ").nstring().extension();
        }
    }

    private void extension() {
        if (!expect(" ").take("NIL")) {
            expect("(").string().expect(" ").parameters().expect(")");
        }
        expect(" ").listOrNil(" ", this::string).expect(" ").nstring();
    }

    private FormalSyntax parameters() {
        return listOrNil(" ", () -> string().expect(" ").string());
    }

    private FormalSyntax listOrNil(String separator, Runnable item) {
        if (!take("NIL")) {
            expect("(");
            item.run();
            while (!take(")")) {
                expect(separator);
                item.run();
            }
        }
        return this;
    }

    private FormalSyntax nstring() {
        return take("NIL") ? this : string();
    }

    private FormalSyntax string() {
        if (wire.startsWith("{", at)) {
            int size = Integer.parseInt(match(LITERAL).group(1));
            assertThat(wire.substring(at, at + size)).matches("[ -\\xff]*+");
            at += size;
        } else {
            match(QUOTED);
        }
        return this;
    }

    private Matcher match(Pattern pattern) {
        Matcher matcher = pattern.matcher(wire).region(at, wire.length());
        require(matcher.lookingAt(), pattern.pattern());
        at = matcher.end();
        return matcher;
    }

    private FormalSyntax expect(String text) {
        require(take(text), text);
        return this;
    }

    private boolean take(String text) {
        boolean found = wire.startsWith(text, at);
        at += found ? text.length() : 0;
        return found;
    }

    private void require(boolean found, String expected) {
        if (!found) {
            throw new AssertionError("Expected '" + expected + "' at " + at + " of " + wire);
        }
    }
}
