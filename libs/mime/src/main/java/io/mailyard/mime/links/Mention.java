package io.mailyard.mime.links;

import io.mailyard.mime.html.RenderedHtml.Anchor;
import io.mailyard.mime.html.RenderedHtml.Look;

/**
 * One place where a link stands in a mail.
 *
 * @param label "" for a bare URL
 * @param lead the words that lead up to it: its own sentence, or the sentence above if it opens a line
 * @param rest what follows it in its sentence
 */
record Mention(String url, String label, Look look, String lead, String rest) {
    private static final int REACH = 200;
    private static final String SENTENCE_ENDS = ".!。！।\n";

    /** The link stands from start to end of the text, and the link before it ends at from. */
    static Mention in(String text, int from, Anchor link) {
        int limit = Math.max(Math.min(from, link.start()), link.start() - REACH);
        int wordsEnd = link.start();
        while (wordsEnd > limit && !Character.isLetterOrDigit(text.charAt(wordsEnd - 1))) {
            wordsEnd--;
        }
        int leadStart = wordsEnd;
        while (leadStart > limit && !endsSentence(text, leadStart - 1)) {
            leadStart--;
        }
        int restEnd = link.end();
        while (restEnd < Math.min(text.length(), link.end() + REACH)
                && SENTENCE_ENDS.indexOf(text.charAt(restEnd)) < 0) {
            restEnd++;
        }
        return new Mention(
                link.target(),
                link.label(),
                link.look(),
                text.substring(leadStart, link.start()),
                text.substring(link.end(), restEnd));
    }

    /** Whether the words before it are on its own line, or end with a colon. */
    boolean isIntroduced() {
        String words = lead.stripTrailing();
        return words.endsWith(":") || words.endsWith("：") || lead.indexOf('\n', words.length()) < 0;
    }

    /** A line that goes on in small letters was only wrapped. */
    private static boolean endsSentence(String text, int at) {
        char c = text.charAt(at);
        char next = at + 1 < text.length() ? text.charAt(at + 1) : '\n';
        return switch (c) {
            case '\n' -> !Character.isLowerCase(next);
            case '.' -> next == ' ';
            default -> SENTENCE_ENDS.indexOf(c) >= 0;
        };
    }
}
