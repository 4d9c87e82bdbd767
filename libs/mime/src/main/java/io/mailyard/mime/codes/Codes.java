package io.mailyard.mime.codes;

import io.mailyard.mime.html.RenderedHtml;
import io.mailyard.mime.html.TagStrippedText;
import io.mailyard.mime.words.CharacterFolding;
import java.util.List;

/** Finds the one-time codes in a mail. It runs on every stored mail, so each step is taken only if a cheaper one calls for it. */
public final class Codes {
    private static final int MAX_SUBJECT = 512;
    private static final int MAX_TEXT = 32 << 10;
    private static final int MAX_HTML = 1 << 20;

    private Codes() {}

    /**
     * At most five codes, likeliest first, as a program would type them: "123 456", "123-456" and "G-123456" give
     * "123456", while a code with letters keeps its case and its hyphens.
     *
     * @param text the sender's plain part, or else the text of the HTML
     * @param html may be ""
     */
    public static List<String> find(String subject, String text, String html) {
        String title = start(subject, MAX_SUBJECT);
        String markup = start(html, MAX_HTML);
        Markup shown = new Markup(start(text, MAX_TEXT), markup);
        List<String> codes = read(title, text, shown);
        if (!codes.isEmpty() || html.isEmpty()) {
            return codes;
        }
        // A plain part may say no more than "view this in a browser".
        boolean worthRendering =
                !read(title, TagStrippedText.of(markup, MAX_TEXT), shown).isEmpty();
        return worthRendering ? read(title, RenderedHtml.of(markup).text(), shown) : codes;
    }

    private static List<String> read(String subject, String body, Markup markup) {
        return new CandidateScorer(subject, start(body, MAX_TEXT), markup).codes();
    }

    /** Never cut within a number, since half a code would be a wrong one. */
    private static String start(String text, int limit) {
        if (text.length() <= limit) {
            return text;
        }
        int end = limit;
        while (end > 0 && (CharacterFolding.inWord(text.charAt(end)) || Character.isDigit(text.charAt(end - 1)))) {
            end--;
        }
        return text.substring(0, end);
    }
}
