package io.mailyard.mime.html;

import java.util.Locale;
import java.util.Set;
import org.jsoup.nodes.Entities;

/**
 * HTML with its tags struck out, in one pass and with no tree. It keeps hidden text, so it can only tell whether
 * rendering is worth its cost.
 */
public final class TagStrippedText {
    private static final Set<String> INLINE =
            Set.of("a", "b", "i", "u", "em", "strong", "span", "font", "code", "tt", "wbr");
    private static final int LONGEST_NAME = 10;

    private TagStrippedText() {}

    public static String of(String html, int limit) {
        StringBuilder text = new StringBuilder();
        int at = 0;
        while (at < html.length() && text.length() < limit) {
            char c = html.charAt(at++);
            if (c == '<') {
                at = tag(html, at, text);
            } else if (c == '&') {
                at = entity(html, at, text);
            } else if (c > ' ') {
                text.append(c);
            } else {
                separate(text, ' ');
            }
        }
        return text.toString();
    }

    private static int tag(String html, int from, StringBuilder text) {
        if (html.startsWith("!--", from)) {
            return after(html, "-->", from + 1);
        }
        boolean closing = html.startsWith("/", from);
        int nameStart = closing ? from + 1 : from;
        String name = html.substring(nameStart, nameEnd(html, nameStart)).toLowerCase(Locale.ROOT);
        if (name.isEmpty() && !html.startsWith("!", from)) {
            return from;
        }
        if (name.equals("style") && !closing) {
            return after(html, ">", after(html, "</", from));
        }
        if (!INLINE.contains(name)) {
            separate(text, name.equals("td") || name.equals("th") ? ' ' : '\n');
        }
        return after(html, ">", from);
    }

    private static int entity(String html, int from, StringBuilder text) {
        boolean numeric = html.startsWith("#", from);
        int start = numeric ? from + 1 : from;
        int end = nameEnd(html, start);
        String name = html.substring(start, end);
        text.append(numeric ? character(name) : Entities.getByName(name));
        return html.startsWith(";", end) ? end + 1 : end;
    }

    private static String character(String number) {
        int radix = number.startsWith("x") || number.startsWith("X") ? 16 : 10;
        long value = 0;
        for (int at = radix == 16 ? 1 : 0; at < number.length(); at++) {
            value = value * radix + Character.digit(number.charAt(at), radix);
        }
        return value > 0 && value <= Character.MAX_CODE_POINT ? Character.toString((int) value) : "";
    }

    private static void separate(StringBuilder text, char gap) {
        char last = text.isEmpty() ? '\n' : text.charAt(text.length() - 1);
        if (last != '\n' && last != gap) {
            text.append(gap);
        }
    }

    private static int nameEnd(String html, int start) {
        int end = start;
        while (end < html.length()
                && end - start < LONGEST_NAME
                && html.charAt(end) < 0x80
                && Character.isLetterOrDigit(html.charAt(end))) {
            end++;
        }
        return end;
    }

    private static int after(String html, String mark, int from) {
        int at = html.indexOf(mark, from);
        return at < 0 ? html.length() : at + mark.length();
    }
}
