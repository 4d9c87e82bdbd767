package io.mailyard.gateway.input;

import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The positions that mail from one time to another lies between. Both ends count, and a date covers its whole day. */
public record TimeRange(long after, long before) {
    /** The zone is for a date, and for a time that has no offset. */
    public static TimeRange of(
            String fromName, @Nullable String from, String toName, @Nullable String to, ZoneId zone) {
        String start = Params.text(from);
        String end = Params.text(to);
        return new TimeRange(
                start.isEmpty() ? 0 : Math.max(0, Times.toPosition(parse(fromName, start, zone, false)) - 1),
                end.isEmpty() ? Long.MAX_VALUE : Times.toPosition(parse(toName, end, zone, true)));
    }

    public static ZoneId zone(String name, @Nullable String typed) {
        try {
            return Params.text(typed).isEmpty()
                    ? ZoneOffset.UTC
                    : ZoneId.of(Params.text(typed).replace(' ', '+'));
        } catch (DateTimeException unknown) {
            throw Refusal.invalid(name + " must name a time zone, such as Europe/Berlin.");
        }
    }

    // Answers show milliseconds, so the end of a range is that of its millisecond.
    private static Instant parse(String name, String text, ZoneId zone, boolean end) {
        try {
            if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
                return LocalDate.parse(text)
                        .plusDays(end ? 1 : 0)
                        .atStartOfDay(zone)
                        .toInstant();
            }
            Instant time = TypedTimes.parse(text)
                    .or(() -> TypedTimes.parse(text + "Z")
                            .map(asUtc -> LocalDateTime.ofInstant(asUtc, ZoneOffset.UTC)
                                    .atZone(zone)
                                    .toInstant()))
                    .orElseThrow(() -> invalid(name));
            return end ? time.truncatedTo(ChronoUnit.MILLIS).plusMillis(1) : time;
        } catch (DateTimeParseException noSuchDay) {
            throw invalid(name);
        }
    }

    private static Refusal invalid(String name) {
        return Refusal.invalid(name + " must be a date such as 2026-01-31, or a time such as 2026-01-31T09:00:00Z.");
    }
}
