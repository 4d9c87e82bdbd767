package io.mailyard.ingestion.grammar;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What follows MAIL or RCPT (RFC 5321 section 4.1.2), read as leniently as real clients write it.
 *
 * @param mailbox as it was written, less its brackets and source route; empty for {@code <>}
 */
public record PathArgument(String mailbox, List<Parameter> parameters) {
    // To be accepted and ignored: RFC 5321 appendix C.
    private static final Pattern SOURCE_ROUTE = Pattern.compile("^@[^:\"]*:(?=.)");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** The name is in upper case, and the value is empty when there is none. */
    public record Parameter(String name, String value) {
        static Parameter parse(String text) {
            String[] parts = text.split("=", 2);
            return new Parameter(parts[0].toUpperCase(Locale.ROOT), parts.length == 2 ? parts[1] : "");
        }
    }

    /** The argument cannot be read. The message says why. */
    public static final class Malformed extends Exception {
        private Malformed(String message) {
            super(message, null, false, false);
        }
    }

    /** The keyword is {@code FROM} or {@code TO}. */
    public static PathArgument parse(String keyword, String argument) throws Malformed {
        String[] parts = argument.split(":", 2);
        if (parts.length < 2 || !parts[0].strip().equalsIgnoreCase(keyword) || parts[1].isBlank()) {
            throw new Malformed("Write " + keyword + ":<name@domain>.");
        }
        String rest = parts[1].strip();
        int end = endOfPath(rest);
        String mailbox =
                SOURCE_ROUTE.matcher(unbracketed(rest.substring(0, end))).replaceFirst("");
        if (mailbox.chars().anyMatch(PathArgument::isControl)) {
            throw new Malformed("The address holds a control character.");
        }
        return new PathArgument(mailbox, parameters(rest.substring(end).strip()));
    }

    private static int endOfPath(String text) throws Malformed {
        int depth = 0;
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quoted && c == '\\') {
                i++;
            } else if (c == '"') {
                quoted = !quoted;
            } else if (!quoted && c == '<') {
                depth++;
            } else if (!quoted && c == '>' && --depth == 0) {
                return i + 1;
            } else if (!quoted && c == ' ' && depth == 0) {
                return i;
            }
        }
        if (quoted || depth != 0) {
            throw new Malformed("The address has a bracket or a quote without its partner.");
        }
        return text.length();
    }

    // Libraries put brackets around whatever they are given, which makes <<a@b>> and <Name <a@b>>.
    private static String unbracketed(String path) {
        String inner = path;
        while (inner.endsWith(">") && inner.contains("<")) {
            inner = inner.substring(inner.indexOf('<') + 1, inner.length() - 1).strip();
        }
        return inner;
    }

    private static List<Parameter> parameters(String text) {
        return text.isEmpty()
                ? List.of()
                : Arrays.stream(SPACES.split(text)).map(Parameter::parse).toList();
    }

    private static boolean isControl(int c) {
        return Character.isISOControl(c)
                || Character.getType(c) == Character.LINE_SEPARATOR
                || Character.getType(c) == Character.PARAGRAPH_SEPARATOR;
    }
}
