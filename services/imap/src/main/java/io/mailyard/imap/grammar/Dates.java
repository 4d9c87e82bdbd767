package io.mailyard.imap.grammar;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalQuery;
import java.util.Locale;

/** IMAP's date and date-time. */
public final class Dates {
    private static final DateTimeFormatter DATE = lenientAboutCase("");
    private static final DateTimeFormatter DATE_TIME = lenientAboutCase(" HH:mm:ss xx");
    private static final DateTimeFormatter WRITTEN =
            DateTimeFormatter.ofPattern("dd-MMM-uuuu HH:mm:ss xx", Locale.US).withZone(ZoneOffset.UTC);

    private Dates() {}

    public static String quoted(Instant time) {
        return '"' + WRITTEN.format(time) + '"';
    }

    static LocalDate date(Cursor in) {
        return read(in, DATE, LocalDate::from, "a date such as 1-Feb-2025");
    }

    static Instant dateTime(Cursor in) {
        Instant time = read(in, DATE_TIME, Instant::from, "a time such as \"01-Feb-2025 13:00:00 +0100\"");
        int year = time.atOffset(ZoneOffset.UTC).getYear();
        if (year < 1 || year > 9999) {
            throw in.expected("a year from 1 to 9999");
        }
        return time;
    }

    private static <T> T read(Cursor in, DateTimeFormatter format, TemporalQuery<T> as, String example) {
        try {
            return format.parse(in.astring().strip(), as);
        } catch (DateTimeParseException e) {
            throw in.expected(example);
        }
    }

    private static DateTimeFormatter lenientAboutCase(String time) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern("d-MMM-")
                .appendValue(ChronoField.YEAR, 4)
                .appendPattern(time)
                .toFormatter(Locale.US)
                .withResolverStyle(ResolverStyle.STRICT);
    }
}
