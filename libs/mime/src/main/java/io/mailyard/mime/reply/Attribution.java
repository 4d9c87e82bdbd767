package io.mailyard.mime.reply;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The sentence that says who wrote the history, and when. It is known by what it holds (a date, a time, an address, a
 * closing colon) more than by its wording, which differs with each client and language.
 *
 * @param after the first line below it that is not blank
 */
record Attribution(String sentence, Line after) {
    private static final int MAX_LINES = 3;
    private static final Pattern DATE =
            Pattern.compile("(?<!\\d)(?:(?:19|20|25)\\d\\d|\\d\\d?[./-]\\d\\d?[./-]\\d\\d)(?!\\d)");
    private static final Pattern TIME = Pattern.compile("\\d[:.h][0-5]\\d(?![\\d./])");
    private static final Pattern ADDRESS = Pattern.compile("[^ ]@[\\p{L}\\d]");

    /** The first line of the quote that an attribution at this line introduces. */
    static Optional<Line> quoteAfter(Line line) {
        return at(line).filter(found -> found.after.isQuoted() && found.introducesQuote())
                .map(Attribution::after);
    }

    static boolean opensUnquotedHistory(Line line) {
        // It needs a date, and only a line with one wraps.
        return hasNumber(line.words())
                && at(line).filter(found -> !found.after.isQuoted() && found.isUnmistakable())
                        .isPresent();
    }

    private static Optional<Attribution> at(Line first) {
        if (first.isQuoted()) {
            return Optional.empty();
        }
        String sentence = first.words();
        Line next = first.next();
        for (int lines = 1; !isClosed(sentence); lines++) {
            if (lines == MAX_LINES || !wrapsOnto(sentence, next)) {
                return Optional.empty();
            }
            sentence += " " + next.words();
            next = next.next();
        }
        return Optional.of(new Attribution(sentence, next.skipBlank()));
    }

    /** The date comes first. A line with a date of its own starts an attribution, below the writer's last words. */
    private static boolean wrapsOnto(String start, Line next) {
        boolean inAddress = start.lastIndexOf('<') > start.lastIndexOf('>');
        return !next.isBlank()
                && (inAddress || !next.isQuoted())
                && hasNumber(start)
                && has(DATE, start)
                && (inAddress || has(TIME, start) || has(ADDRESS, start))
                && !(has(DATE, next.words()) && next.words().contains(" ") && !inAddress);
    }

    private static boolean isClosed(String sentence) {
        return endsInColon(sentence) || ClientPhrases.WROTE.ends(SeparatorLine.title(sentence));
    }

    private boolean introducesQuote() {
        boolean dated = has(DATE, sentence);
        return hasVerb() ? dated || endsInColon(sentence) : endsInAddress() || (dated && has(TIME, sentence));
    }

    /** With no quote below to confirm it, a mistake would cost the rest of the mail. */
    private boolean isUnmistakable() {
        boolean timed = has(TIME, sentence);
        return has(DATE, sentence) && (hasVerb() ? timed || has(ADDRESS, sentence) : timed && endsInAddress());
    }

    private boolean hasVerb() {
        return ClientPhrases.WROTE.occursIn(sentence.toLowerCase(Locale.ROOT));
    }

    private boolean endsInAddress() {
        return has(ADDRESS, sentence) && sentence.replace(" ", "").endsWith(">:");
    }

    private static boolean endsInColon(String sentence) {
        return sentence.endsWith(":") || sentence.endsWith("：");
    }

    /** Every date has two digits in a row. Most lines have none, and are spared the patterns. */
    private static boolean hasNumber(String sentence) {
        int digits = 0;
        for (int at = 0; at < sentence.length() && digits < 2; at++) {
            digits = sentence.charAt(at) >= '0' && sentence.charAt(at) <= '9' ? digits + 1 : 0;
        }
        return digits == 2;
    }

    private static boolean has(Pattern pattern, String sentence) {
        return pattern.matcher(sentence).find();
    }
}
