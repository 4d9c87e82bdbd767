package io.mailyard.imap.message;

import io.mailyard.mime.MailDate;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the day of a Date field (RFC 5322 §3.3), so that a faulty weekday, time or zone does no harm. */
final class SentDate {
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final Pattern DAY = Pattern.compile(
            "(?<!\\d)(\\d{1,2})[\\s-]++(" + String.join("|", MONTHS) + ")[a-z]*+[\\s,-]++(\\d{2,4}+)(?![\\d:])");

    private SentDate() {}

    static Optional<LocalDate> parse(String field) {
        Matcher date = DAY.matcher(field.toLowerCase(Locale.ROOT));
        if (!date.find()) {
            return Optional.empty();
        }
        YearMonth month = YearMonth.of(MailDate.year(date.group(3)), MONTHS.indexOf(date.group(2)) + 1);
        int day = Integer.parseInt(date.group(1));
        return month.isValidDay(day) ? Optional.of(month.atDay(day)) : Optional.empty();
    }
}
