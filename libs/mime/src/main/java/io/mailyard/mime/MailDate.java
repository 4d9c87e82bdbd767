package io.mailyard.mime;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a Date field: RFC 5322 section 3.3, its obsolete forms, and what scripts write in their place. */
public final class MailDate {
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final String MONTH = "(?<month>" + String.join("|", MONTHS) + ")[a-z]*+";
    private static final String DAY = "(?<!\\d)(?<day>\\d{1,2})";
    private static final String YEAR = "(?<year>\\d{2,4}+)(?![\\d:])";
    private static final String TIME =
            "(?<hour>\\d{1,2}) ?[:.] ?(?<minute>\\d{1,2})(?: ?[:.] ?(?<second>\\d{1,2})(?:\\.\\d+)?)?"
                    + "(?: ?(?<half>[ap])m\\b)?(?: ?(?<zone>[a-z]++))?(?: ?(?<offset>[+-]\\d{1,2}?(?::?\\d\\d)?)(?![\\d:]))?";
    private static final List<Pattern> FORMS = Stream.of(
                    DAY + "[ -]" + MONTH + "[ ,-]+" + YEAR + "[ ,]+" + TIME,
                    // As the date command and asctime() print it.
                    MONTH + " " + DAY + " " + TIME + " " + YEAR,
                    MONTH + " " + DAY + ",? " + YEAR + "[ ,]+" + TIME,
                    "(?<year>\\d{4})-(?<month>\\d\\d)-(?<day>\\d\\d)[t ]" + TIME)
            .map(Pattern::compile)
            .toList();
    private static final Pattern COMMENTS_AND_SPACE = Pattern.compile("(?:\\([^()]*+\\)|\\s)++");

    /** Section 4.3 has these, and takes any other name as UTC. */
    private static final Map<String, Integer> ZONE_HOURS =
            Map.of("est", -5, "edt", -4, "cst", -6, "cdt", -5, "mst", -7, "mdt", -6, "pst", -8, "pdt", -7);

    private static final int LONGEST = 200;

    private MailDate() {}

    /** Of the first Date field. Empty if there is none, or it names no time that exists. */
    public static Optional<Instant> of(List<Header> headers) {
        return headers.stream()
                .filter(header -> header.name().equalsIgnoreCase("Date"))
                .findFirst()
                .flatMap(header -> parse(header.value()));
    }

    public static Optional<Instant> parse(String field) {
        String text = COMMENTS_AND_SPACE
                .matcher(field.substring(0, Math.min(field.length(), LONGEST)).toLowerCase(Locale.ROOT))
                .replaceAll(" ");
        try {
            return FORMS.stream()
                    .map(form -> form.matcher(text))
                    .filter(Matcher::find)
                    .findFirst()
                    .map(MailDate::timeOf)
                    .filter(time -> time.getYear() >= 1900 && time.getYear() < 9999)
                    .map(OffsetDateTime::toInstant);
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }

    private static OffsetDateTime timeOf(Matcher found) {
        String month = found.group("month");
        int hour = Integer.parseInt(found.group("hour"));
        int second = found.group("second") == null ? 0 : Integer.parseInt(found.group("second"));
        return OffsetDateTime.of(
                year(found.group("year")),
                MONTHS.contains(month) ? MONTHS.indexOf(month) + 1 : Integer.parseInt(month),
                Integer.parseInt(found.group("day")),
                found.group("half") == null
                        ? hour
                        : hour % 12 + (found.group("half").equals("p") ? 12 : 0),
                Integer.parseInt(found.group("minute")),
                // A leap second.
                second == 60 ? 59 : second,
                0,
                offset(found.group("offset"), found.group("zone")));
    }

    /** Section 4.3 on years of two and three digits. */
    public static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() == 4 ? year : year + (digits.length() == 2 && year < 50 ? 2000 : 1900);
    }

    private static ZoneOffset offset(@Nullable String offset, @Nullable String zone) {
        if (offset == null) {
            return ZoneOffset.ofHours(zone == null ? 0 : ZONE_HOURS.getOrDefault(zone, 0));
        }
        int number = Integer.parseInt(offset.replace(":", ""));
        return offset.length() <= 3
                ? ZoneOffset.ofHours(number)
                : ZoneOffset.ofHoursMinutes(number / 100, number % 100);
    }
}
