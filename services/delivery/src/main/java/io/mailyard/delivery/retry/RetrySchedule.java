package io.mailyard.delivery.retry;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** When to try again. */
public record RetrySchedule(List<Duration> pauses) {
    private static final double JITTER = 0.1;
    private static final Duration LONGEST_ASKED = Duration.ofDays(1);

    /**
     * Empty when it is time to give up.
     *
     * @param failures how many attempts have failed, this one included
     * @param asked how long the receiver asked us to stay away
     * @param chance from 0 to 1; it spreads the retries of events that failed together
     */
    public Optional<Duration> pauseAfter(int failures, Duration asked, double chance) {
        if (failures > pauses.size()) {
            return Optional.empty();
        }
        long planned = Math.round(pauses.get(failures - 1).toMillis() * (1 + JITTER * chance));
        return Optional.of(Duration.ofMillis(Math.max(planned, Math.min(asked.toMillis(), LONGEST_ASKED.toMillis()))));
    }

    /** For work with a deadline: the last pause repeats, and the last attempt is at the deadline. Empty after it. */
    public Optional<Duration> pauseWithin(Duration left, int failures, double chance) {
        return left.isNegative() || left.isZero() || pauses.isEmpty()
                ? Optional.empty()
                : pauseAfter(Math.min(failures, pauses.size()), Duration.ZERO, chance)
                        .map(pause -> pause.compareTo(left) < 0 ? pause : left);
    }

    /** The longest that all the pauses can take together, when no receiver asks for more. */
    public Duration span() {
        return Duration.ofMillis(
                Math.round(pauses.stream().mapToLong(Duration::toMillis).sum() * (1 + JITTER)));
    }

    /** Reads Retry-After, as seconds or as a date. Anything else asks for nothing. */
    public static Duration asked(@Nullable String header, Instant now) {
        if (header == null) {
            return Duration.ZERO;
        }
        String text = header.strip();
        try {
            return text.matches("\\d{1,12}")
                    ? Duration.ofSeconds(Long.parseLong(text))
                    : Duration.between(
                            now,
                            ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant());
        } catch (DateTimeParseException unreadable) {
            return Duration.ZERO;
        }
    }
}
