package io.mailyard.mime.reply;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/**
 * What a client's markup says about the text, in any language. A marked element is found again in the text by its
 * first letters, which are the same in the sender's plain part and in text derived from the HTML.
 */
final class HtmlMarks {
    /** Outlook on the web and on phones, Outlook for Mac, Outlook for Windows in two ages, and Yahoo. */
    private static final List<String> HISTORY = List.of(
            "divrplyfwdmsg",
            "olk_src_body_section",
            "border-top:solid #e1e1e1",
            "border-top:solid #b5c4df",
            "yahoo_quoted");
    /** Apple Mail and Thunderbird, Gmail, Yahoo on phones, Proton, and the bar that the others draw. */
    private static final List<String> CITATION =
            List.of("cite", "gmail_quote", "iosymail", "protonmail_quote", "border-left");

    private static final int LONGEST_TAG = 1024;
    private static final int EXCERPT = 4096;
    private static final int MAX_EXCERPTS = 32;
    private static final int OPENING_LETTERS = 32;
    private static final int FEWEST_LETTERS = 10;

    private final List<String> ownQuotations = new ArrayList<>();
    private String history = "";

    private HtmlMarks() {}

    /** Only short excerpts are parsed, so the cost of a large document is one pass over it. */
    static HtmlMarks in(String html) {
        HtmlMarks marks = new HtmlMarks();
        int excerpts = 0;
        for (int at = html.indexOf('<'); at >= 0 && excerpts < MAX_EXCERPTS; at = html.indexOf('<', at + 1)) {
            if (opens(html, at, "<blockquote") && !names(html, at, CITATION)) {
                excerpts++;
                marks.ownQuotations.add(opening(html, at));
            } else if ((opens(html, at, "<div") || opens(html, at, "<span")) && names(html, at, HISTORY)) {
                marks.history = opening(html, at);
                break;
            }
        }
        marks.ownQuotations.removeIf(String::isEmpty);
        return marks;
    }

    /** A line with no letters of its own, such as a lone emoji, is still the reply. */
    boolean startsHistory(Line line) {
        return history.length() >= FEWEST_LETTERS
                && !line.isQuoted()
                && !letters(line.through(line), 0).isEmpty()
                && letters(line.source(), line.start()).startsWith(history);
    }

    /** A blockquote that cites no mail is an indent, or the comment that a notification brings. */
    boolean isOwnQuotation(Line line) {
        return !ownQuotations.isEmpty()
                && ownQuotations.stream().anyMatch(letters(line.source(), line.start())::startsWith);
    }

    private static boolean opens(String html, int at, String tag) {
        return html.regionMatches(true, at, tag, 0, tag.length());
    }

    private static boolean names(String html, int tagStart, List<String> marks) {
        int end = tagStart + 1;
        while (end < Math.min(html.length(), tagStart + LONGEST_TAG) && "<>".indexOf(html.charAt(end)) < 0) {
            end++;
        }
        String tag = html.substring(tagStart, end).toLowerCase(Locale.ROOT);
        return marks.stream().anyMatch(tag::contains);
    }

    private static String opening(String html, int tagStart) {
        String excerpt = html.substring(tagStart, Math.min(html.length(), tagStart + EXCERPT));
        Element marked = Jsoup.parseBodyFragment(excerpt).body().firstElementChild();
        return marked == null ? "" : letters(marked.text(), 0);
    }

    /** Leaves out what stands in angle brackets, where a text gives the targets of links. */
    private static String letters(String text, int from) {
        StringBuilder letters = new StringBuilder();
        boolean inLink = false;
        int end = Math.min(text.length(), from + Line.LONGEST_MARKER);
        for (int at = from; at < end && letters.length() < OPENING_LETTERS; at++) {
            char next = text.charAt(at);
            inLink = next == '<' || (inLink && next != '>');
            if (!inLink && Character.isLetterOrDigit(next)) {
                letters.append(next);
            }
        }
        return letters.toString();
    }
}
