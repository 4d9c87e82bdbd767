package io.mailyard.mime.codes;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A token that has the form of a code.
 *
 * @param value what a program would type
 */
record Candidate(int start, int end, String value, CodeShape shape) {
    private static final int SHORTEST = 4;
    private static final int LONGEST_USUAL = 8;
    private static final int MOST_DIGITS = 10;
    private static final int LONGEST_GROUP = 12;

    private static final Pattern SEPARATOR = Pattern.compile("[ \\n|-]++");
    private static final Pattern DIGITS = Pattern.compile("\\d++");
    private static final Pattern BRAND_PREFIX = Pattern.compile("^[A-Z]{1,2}+-(?=\\d{5,8}+$)");
    private static final Pattern YEARS =
            Pattern.compile("(?:19|20)\\d\\d(?:[ -]++(?:19|20)\\d\\d)?|20\\d\\d(?:0\\d|1[012])[0-3]\\d");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d?-\\d\\d?|\\d\\d?-\\d\\d?-\\d{4}");
    /** An ordinal, a time, a measure, a masked number, or a name such as "6-digit". */
    private static final Pattern NOT_A_CODE = Pattern.compile(
            "(?i:\\d++-?(?:st|nd|rd|th|[ap]m|px|[kmg]b|min|mins)|\\d\\d?h\\d\\d|x{2,}+-?\\d++)|\\d{1,2}+-\\p{Alpha}{4,}+");

    private static final Pattern LIKE_A_WORD =
            Pattern.compile("(?=.{4})(?:[^AEIOUJQXZ]{0,2}+[AEIOU]{1,2}+)++[^AEIOUJQXZ]{0,2}+");
    private static final Pattern WORD_AND_NUMBER = Pattern.compile("(\\p{Alpha}{3,}+)-?\\d++|\\d++(\\p{Alpha}{3,}+)");
    private static final Pattern UNPRONOUNCEABLE =
            Pattern.compile("^[^aeiouy]++$|[^aeiouy-]{5}|q[^u]|[jvxz][^aeiouy-]{2}|[^aeiouyn-][jqx]");

    static Optional<Candidate> of(String text, int start, int end) {
        String written = text.substring(start, end);
        String token = BRAND_PREFIX.matcher(written).replaceFirst("");
        List<String> groups = List.of(SEPARATOR.split(token));
        String joined = String.join("", groups);
        if (joined.length() < SHORTEST || groups.stream().anyMatch(group -> group.length() > LONGEST_GROUP)) {
            return Optional.empty();
        }
        if (DIGITS.matcher(joined).matches()) {
            return joined.length() > MOST_DIGITS || DATE.matcher(token).matches()
                    ? Optional.empty()
                    : Optional.of(new Candidate(start, end, joined, shapeOfDigits(token, groups, joined)));
        }
        if (NOT_A_CODE.matcher(token).matches()) {
            return Optional.empty();
        }
        // A hyphen among letters may be part of the secret; a space never is.
        String value = groups.size() == joined.length() ? joined : token.replace(" ", "");
        return Optional.of(new Candidate(start, end, value, shapeOfLetters(value, groups)));
    }

    private static CodeShape shapeOfDigits(String token, List<String> groups, String digits) {
        boolean even = groups.stream()
                .allMatch(group -> group.length() == groups.get(0).length());
        boolean shortDate = groups.size() == 3 && token.contains("-");
        if (!even
                || shortDate
                || digits.length() > LONGEST_USUAL
                || YEARS.matcher(token).matches()) {
            return CodeShape.DOUBTFUL_DIGITS;
        }
        return digits.length() == 6 ? CodeShape.SIX_DIGITS : CodeShape.DIGITS;
    }

    private static CodeShape shapeOfLetters(String value, List<String> groups) {
        String lower = value.toLowerCase(Locale.ROOT);
        if (DIGITS.matcher(value).find()) {
            boolean word = WORD_AND_NUMBER.matcher(value).matches()
                    && !UNPRONOUNCEABLE.matcher(lower.replaceAll("[\\d-]", "")).find();
            return word ? CodeShape.WORD : CodeShape.MIXED;
        }
        boolean evenCapitals = groups.size() > 1
                && !value.equals(lower)
                && groups.stream()
                        .allMatch(group -> group.length() == groups.get(0).length())
                && !groups.stream().allMatch(group -> LIKE_A_WORD.matcher(group).matches());
        return evenCapitals || UNPRONOUNCEABLE.matcher(lower).find() ? CodeShape.LETTERS : CodeShape.WORD;
    }
}
