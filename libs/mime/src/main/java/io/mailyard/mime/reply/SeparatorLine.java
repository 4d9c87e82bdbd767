package io.mailyard.mime.reply;

import java.util.List;
import java.util.Locale;

/** A rule across the page, with or without a title, as clients draw above an older mail. */
final class SeparatorLine {
    private static final String STROKES = "-_=*—─";

    private SeparatorLine() {}

    static boolean opensOriginal(Line line) {
        String words = line.words();
        return isDrawn(words)
                && (ClientPhrases.ORIGINAL.is(title(words))
                        || (!title(words).isEmpty()
                                && QuotedHeader.startsAt(line.next().skipBlank())));
    }

    /** A forwarded mail is news to its reader, not history. */
    static boolean opensForward(Line line) {
        String words = line.words();
        return words.endsWith(":")
                ? ClientPhrases.FORWARDED.is(title(words.substring(0, words.length() - 1)))
                : isDrawn(words) && ClientPhrases.FORWARDED.is(title(words));
    }

    /** Removes the rules that a passage ends in, which belong to the history below it. */
    static void trimRules(List<Line> passage) {
        while (!passage.isEmpty() && isRule(passage.get(passage.size() - 1))) {
            passage.remove(passage.size() - 1);
        }
    }

    static boolean isRule(Line line) {
        String words = line.words();
        return isDrawn(words) && title(words).isEmpty();
    }

    /** The words between the strokes, in lower case. */
    static String title(String words) {
        int from = 0;
        int to = words.length();
        while (from < to && isDecoration(words.charAt(from))) {
            from++;
        }
        while (to > from && isDecoration(words.charAt(to - 1))) {
            to--;
        }
        return words.substring(from, to).toLowerCase(Locale.ROOT);
    }

    private static boolean isDrawn(String words) {
        return words.length() > 1 && STROKES.indexOf(words.charAt(0)) >= 0 && words.charAt(1) == words.charAt(0);
    }

    private static boolean isDecoration(char next) {
        return next == ' ' || STROKES.indexOf(next) >= 0;
    }
}
