package io.mailyard.bench.report;

import java.text.NumberFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** What a figure must reach. */
enum Target {
    TIMES_POSTFIX_AND_TWICE_MAILPIT("%s x Postfix, and 2 x Mailpit"),
    AHEAD_OF_MAILPIT("ahead of Mailpit"),
    SHARE_OF_EARLIER("%s x the earlier build"),
    AHEAD_OF_POSTFIX("ahead of Postfix"),
    NEAR_POSTFIX("within %s x Postfix"),
    AT_LEAST("at least %s"),
    AT_MOST("at most %s"),
    UNDER("under %s"),
    NONE("");

    private final String words;

    Target(String words) {
        this.words = words;
    }

    String describe(double bound) {
        return words.replace("%s", NumberFormat.getInstance(Locale.ROOT).format(bound));
    }

    /** Empty when it cannot be told without a peer that was not measured. */
    Optional<Boolean> isMet(double figure, double bound, Function<Column, Optional<Double>> others) {
        Optional<Double> postfix = others.apply(Column.POSTFIX);
        Optional<Double> mailpit = others.apply(Column.MAILPIT);
        return switch (this) {
            case TIMES_POSTFIX_AND_TWICE_MAILPIT ->
                both(postfix.map(peer -> figure >= bound * peer), mailpit.map(peer -> figure >= 2 * peer));
            case AHEAD_OF_MAILPIT -> mailpit.map(peer -> figure > peer);
            case SHARE_OF_EARLIER ->
                others.apply(Column.EARLIER_FIRST_MINUTE).map(earlier -> figure <= bound * earlier);
            case AHEAD_OF_POSTFIX -> postfix.map(peer -> figure > peer);
            case NEAR_POSTFIX -> postfix.map(peer -> figure <= bound * peer);
            case AT_LEAST -> Optional.of(figure >= bound);
            case AT_MOST -> Optional.of(figure <= bound);
            case UNDER -> Optional.of(figure < bound);
            case NONE -> Optional.empty();
        };
    }

    private static Optional<Boolean> both(Optional<Boolean> first, Optional<Boolean> second) {
        if (!first.orElse(true) || !second.orElse(true)) {
            return Optional.of(false);
        }
        return first.isPresent() ? second : first;
    }
}
