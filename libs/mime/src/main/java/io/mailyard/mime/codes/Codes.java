package io.mailyard.mime.codes;

import io.mailyard.mime.html.RenderedHtml;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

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
        List<String> codes = read(title, text);
        if (!codes.isEmpty() || html.isEmpty()) {
            return codes;
        }
        // A plain part may say no more than "view this in a browser".
        String markup = start(html, MAX_HTML);
        boolean worthRendering =
                !read(title, TagStrippedText.of(markup, MAX_TEXT)).isEmpty();
        return worthRendering ? read(title, RenderedHtml.of(markup).text()) : codes;
    }

    private static List<String> read(String subject, String whole) {
        String body = start(whole, MAX_TEXT);
        return speaksOfCodes(subject, body) ? CandidateScorer.codes(subject, body) : List.of();
    }

    private static boolean speaksOfCodes(String subject, String body) {
        Set<Role> roles = EnumSet.noneOf(Role.class);
        Vocabulary.CUES.find(subject).forEach(term -> roles.addAll(term.roles()));
        Vocabulary.CUES.find(body).forEach(term -> roles.addAll(term.roles()));
        return roles.contains(Role.ONE_TIME)
                || roles.contains(Role.CODE)
                || (roles.contains(Role.VERB) && roles.contains(Role.PURPOSE));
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
