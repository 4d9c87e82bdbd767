package io.mailyard.imap.grammar;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The announcement of a literal.
 *
 * @param synchronizing whether the client waits for leave to send it; one that ends in "+" does not (RFC 7888)
 */
public record Literal(long size, boolean synchronizing) {
    private static final Pattern MARK = Pattern.compile("\\{(\\d++)(\\+?)}");
    private static final int LONG_DIGITS = 18;

    /** The literal whose bytes follow this line. */
    public static Optional<Literal> ending(String line) {
        Matcher mark = MARK.matcher(line).region(Math.max(0, line.lastIndexOf('{')), line.length());
        if (!mark.matches()) {
            return Optional.empty();
        }
        long size = mark.group(1).length() > LONG_DIGITS ? Long.MAX_VALUE : Long.parseLong(mark.group(1));
        return Optional.of(new Literal(size, mark.group(2).isEmpty()));
    }
}
