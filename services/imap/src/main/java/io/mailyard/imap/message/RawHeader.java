package io.mailyard.imap.message;

import io.mailyard.mime.HeaderBlock;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The header of a message or of a part.
 *
 * @param end past the blank line, if there is one
 * @param octets the lines as they are stored, a char for each byte; only the first of them if they are very many
 */
record RawHeader(MailOffset start, MailOffset end, HeaderBlock block, String octets) {
    private static final Pattern FIELD_NAME = Pattern.compile("([!-9;-~]++)[ \\t]*+:");
    private static final Pattern BLANK_LINE = Pattern.compile("\\r{0,2}\\n");

    String only(List<String> names) {
        return select(among(names));
    }

    String without(List<String> names) {
        return select(among(names).negate());
    }

    /** RFC 3501 §6.4.5: fields keep their order and their folds, and the blank line is always included. */
    private String select(Predicate<String> wanted) {
        StringBuilder selected = new StringBuilder();
        Matcher name = FIELD_NAME.matcher(octets);
        Matcher blank = BLANK_LINE.matcher(octets);
        boolean keep = wanted.test("");
        int line = 0;
        while (line < octets.length()) {
            int lineFeed = octets.indexOf('\n', line);
            int next = lineFeed < 0 ? octets.length() : lineFeed + 1;
            if (name.region(line, next).lookingAt()) {
                keep = wanted.test(name.group(1));
            }
            if (keep || blank.region(line, next).matches()) {
                selected.append(octets, line, next);
            }
            line = next;
        }
        return selected.toString();
    }

    private static Predicate<String> among(List<String> names) {
        Set<String> lowerCase =
                names.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
        return name -> lowerCase.contains(name.toLowerCase(Locale.ROOT));
    }
}
