package io.mailyard.bench.report;

import java.text.NumberFormat;
import java.util.Locale;
import java.util.Optional;

/** What a figure must reach. */
enum Target {
    THREE_TIMES_POSTFIX("3 x Postfix, and ahead of MailDev"),
    AHEAD_OF_POSTFIX("ahead of Postfix"),
    NEAR_POSTFIX("within 3 x Postfix"),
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
    Optional<Boolean> isMet(double figure, double bound, Optional<Double> postfix, Optional<Double> mailDev) {
        return switch (this) {
            case THREE_TIMES_POSTFIX ->
                both(postfix.map(peer -> figure >= 3 * peer), mailDev.map(peer -> figure > peer));
            case AHEAD_OF_POSTFIX -> postfix.map(peer -> figure > peer);
            case NEAR_POSTFIX -> postfix.map(peer -> figure <= 3 * peer);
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
