package io.mailyard.gateway.api.mailpit;

import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TypedTimes;
import io.mailyard.mime.MailDate;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The times of a search. One that names no zone is in {@code tz}, or else in the server's. */
final class SearchTimes {
    private static final List<DateTimeFormatter> FORMS = Stream.of(
                    "uuuu-M-d",
                    "uuuu/M/d",
                    "uuuu.M.d",
                    "M/d/uuuu",
                    "MMM d[,] uuuu",
                    "MMMM d[,] uuuu",
                    "d MMM uuuu",
                    "d MMMM uuuu")
            .map(date -> new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(date + "[[,][ ]['T']H:mm[:ss")
                    .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
                    .appendPattern("]]")
                    .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT))
            .toList();

    private SearchTimes() {}

    static long position(String text, @Nullable String zone) {
        Instant time = (text.matches("\\d{8}")
                        ? local(text.replaceFirst("(....)(..)", "$1-$2-"), zone)
                        : TypedTimes.parse(text))
                .or(() -> local(text, zone))
                .or(() -> MailDate.parse(text))
                .orElseThrow(() -> Refusal.invalid(
                        "A time must be one such as 2026-12-24, 2026/12/24 18:30 or 2026-12-24T18:30:00Z."));
        return Times.toPosition(time);
    }

    private static Optional<Instant> local(String text, @Nullable String zone) {
        for (DateTimeFormatter form : FORMS) {
            try {
                return Optional.of(
                        LocalDateTime.parse(text, form).atZone(zoneOf(zone)).toInstant());
            } catch (DateTimeParseException ignored) {
                // The next form may fit.
            }
        }
        return Optional.empty();
    }

    private static ZoneId zoneOf(@Nullable String name) {
        try {
            return Params.text(name).isEmpty() ? ZoneId.systemDefault() : ZoneId.of(Params.text(name));
        } catch (DateTimeException e) {
            throw Refusal.invalid("tz must be a time zone, such as Europe/Berlin.");
        }
    }
}
