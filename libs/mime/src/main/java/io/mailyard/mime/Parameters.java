package io.mailyard.mime;

import io.mailyard.mime.encoding.Charsets;
import io.mailyard.mime.encoding.HexEscapes;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parameters of a Content-Type or Content-Disposition (RFC 2045 §5.1, RFC 2231). Senders leave out semicolons and
 * quotes, so a parameter is any name before an equals sign, and an unquoted value may hold spaces.
 */
public final class Parameters {
    private static final int MAX_COUNT = 1000;
    private static final Pattern NAME = Pattern.compile("(?<![^\\s;,\"])([\\w*.-]++)\\s*+=\\s*+");
    private static final Pattern UNQUOTED_END = Pattern.compile(";|\\s[a-zA-Z*\\d-]++=");

    private final Map<String, String> values = new LinkedHashMap<>();

    public Parameters(String octets) {
        Matcher name = NAME.matcher(octets);
        int at = 0;
        while (values.size() < MAX_COUNT && name.find(at)) {
            StringBuilder value = new StringBuilder();
            at = octets.startsWith("\"", name.end())
                    ? readQuoted(octets, name.end() + 1, value)
                    : readUnquoted(octets, name.end(), value);
            if (!value.isEmpty()) {
                values.putIfAbsent(name.group(1).toLowerCase(Locale.ROOT), value.toString());
            }
        }
    }

    /** In the sender's order and in lower case, with the sections of one parameter under its one name. */
    public List<String> names() {
        return values.keySet().stream()
                .map(name -> name.split("\\*", 2)[0])
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** The value with a char for each byte, or "". */
    public String octets(String name) {
        String plain = values.get(name);
        return plain != null ? plain : extended(name).octets();
    }

    /** The first word of the value in lower case, which leaves out a comment after it. */
    String token(String name) {
        return PartHeader.firstToken(octets(name));
    }

    /** The value as text, or "". Encoded words are forbidden here by RFC 2047 §5, and Outlook and Gmail send them. */
    public String text(String name, String charset) {
        Extended extended = extended(name);
        if (extended.octets().isEmpty()) {
            return HeaderText.decode(values.getOrDefault(name, ""), charset);
        }
        if (extended.charset().isEmpty()) {
            return HeaderText.decode(extended.octets(), charset);
        }
        return HeaderText.oneLine(
                Charsets.decode(extended.octets().getBytes(StandardCharsets.ISO_8859_1), extended.charset()));
    }

    private record Extended(String charset, String octets) {}

    /** Sections are joined before they are read as text, since a character may be split between two. */
    private Extended extended(String name) {
        String charset = "";
        StringBuilder octets = new StringBuilder();
        for (int index = -1; ; index++) {
            String section = index < 0 ? name : name + "*" + index;
            String escaped = values.get(section + "*");
            if (escaped != null) {
                String[] pieces = escaped.split("'", 3);
                if (pieces.length == 3 && charset.isEmpty() && octets.isEmpty()) {
                    charset = pieces[0];
                    escaped = pieces[2];
                }
                octets.append(HexEscapes.decode(escaped, '%'));
            } else if (index >= 0 && values.containsKey(section)) {
                octets.append(values.get(section));
            } else if (index > 0) {
                // A missing section 0 is no end: some senders count from 1.
                return new Extended(charset, octets.toString());
            }
        }
    }

    private static int readQuoted(String octets, int from, StringBuilder value) {
        int at = from;
        while (at < octets.length()) {
            char next = octets.charAt(at++);
            if (next == '"') {
                break;
            }
            // Any other backslash is more likely part of a Windows path than an escape.
            boolean escape = next == '\\' && (octets.startsWith("\"", at) || octets.startsWith("\\", at));
            value.append(escape ? octets.charAt(at++) : next);
        }
        return at;
    }

    private static int readUnquoted(String octets, int from, StringBuilder value) {
        Matcher end = UNQUOTED_END.matcher(octets);
        int to = end.find(from) ? end.start() : octets.length();
        value.append(octets.substring(from, to).strip());
        return to;
    }
}
