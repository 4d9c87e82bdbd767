package io.mailyard.mime.links;

import io.mailyard.mime.html.Glyphs;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds URLs in running text, where nothing marks their end (RFC 3986, appendix C). */
final class BareUrls {
    private static final int MAX_URLS = 5000;
    private static final int LONGEST_SCHEME = 41;
    private static final Pattern START =
            Pattern.compile("(?i)https?://|(?<![a-z\\d])(?:mailto:|(?<![@./-])www\\.(?=[a-z\\d]))"
                    + "|(?<![a-z\\d+.-])(?![a-z\\d+.-]{1,40}https?://)[a-z][a-z\\d+.-]{1,40}+://");
    private static final Pattern WRAPPED =
            Pattern.compile("(?:[^\\s<>]++[ \\t]*+\\r?\\n[ \\t]*+){0,20}+[^\\s<>]++(?=>)");
    private static final String OPENERS = "([{";
    private static final String CLOSERS = ")]}";
    private static final String TRAILING = ".,;:!?'*";

    record Found(String url, int start, int end) {}

    private BareUrls() {}

    static List<Found> in(String text) {
        List<Found> found = new ArrayList<>();
        Matcher start = START.matcher(text).useTransparentBounds(true);
        int at = 0;
        while (found.size() < MAX_URLS && findStart(start, text, at)) {
            at = end(text, start.start(), start.end());
            // Plain parts that a tool made from HTML often keep this one entity.
            String url = text.substring(start.start(), at).replaceAll("\\s", "").replace("&amp;", "&");
            found.add(new Found(start.group().endsWith(".") ? "http://" + url : url, start.start(), at));
        }
        return found;
    }

    static String without(String text) {
        StringBuilder words = new StringBuilder();
        int at = 0;
        for (Found url : in(text)) {
            words.append(text, at, url.start());
            at = url.end();
        }
        return words.append(text, at, text.length()).toString();
    }

    /** Tries the pattern only just before a "://", "mailto:" or "www.": at every letter it would cost far more. */
    private static boolean findStart(Matcher start, String text, int from) {
        int untried = from;
        for (int at = from + 1; at < text.length(); at++) {
            if (mayEndStart(text, at)) {
                for (untried = Math.max(untried, at - LONGEST_SCHEME); untried < at; untried++) {
                    if (start.region(untried, text.length()).lookingAt()) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static boolean mayEndStart(String text, int at) {
        return switch (text.charAt(at)) {
            case ':' -> text.startsWith("//", at + 1) || text.regionMatches(true, at - 2, "to", 0, 2);
            case '.' -> text.regionMatches(true, at - 3, "www", 0, 3);
            default -> false;
        };
    }

    private static int end(String text, int start, int afterScheme) {
        char before = start > 0 ? text.charAt(start - 1) : ' ';
        if (before == '<' || text.startsWith("<URL:", start - "<URL:".length())) {
            Matcher bracketed = WRAPPED.matcher(text).region(start, text.length());
            if (bracketed.lookingAt()) {
                return bracketed.end();
            }
        }
        int end = runEnd(text, afterScheme);
        // A token may end in an underscore, so one is dropped only where it closes emphasis.
        while (end > afterScheme
                && (TRAILING.indexOf(text.charAt(end - 1)) >= 0 || (before == '_' && text.charAt(end - 1) == '_'))) {
            end--;
        }
        return end;
    }

    /** A closing bracket belongs to the URL only if the URL opened it. */
    private static int runEnd(String text, int from) {
        int depth = 0;
        for (int at = from; at < text.length(); at++) {
            char c = text.charAt(at);
            if (OPENERS.indexOf(c) >= 0) {
                depth++;
            } else if (CLOSERS.indexOf(c) >= 0 ? --depth < 0 : endsUrl(c, text.charAt(at - 1))) {
                return at;
            }
        }
        return text.length();
    }

    private static boolean endsUrl(char c, char previous) {
        if (c < 0x80) {
            return c <= ' ' || "<>\"`".indexOf(c) >= 0;
        }
        // Chinese, Japanese and Korean go on with no space; in a URL their words begin after a delimiter.
        if (c >= 0x2e80 && previous < 0x80 && Character.isLetterOrDigit(previous)) {
            return true;
        }
        int type = Character.getType(c);
        boolean mark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
        return Glyphs.isSpace(c) || !(mark || Character.isLetterOrDigit(c));
    }
}
