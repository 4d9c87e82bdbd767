package io.mailyard.gateway.wait;

import io.mailyard.gateway.input.Params;
import io.mailyard.platform.Refusal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in the order of mail: what comes next has a greater position. */
public record Cursor(long position) {
    private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");
    private static final Pattern STREAM_ID = Pattern.compile("(\\d{1,15})-(\\d{1,3})");
    private static final Pattern FRACTIONAL_SECONDS = Pattern.compile("(\\d{1,11})\\.(\\d{1,9})");

    /** A position leaves out its own email. A time takes in the mail of that second or millisecond. */
    public static Cursor parse(String name, @Nullable String value) {
        String text = Params.text(value);
        if (text.isEmpty()) {
            return new Cursor(0);
        }
        if (DIGITS.matcher(text).matches()) {
            long number = Long.parseLong(text);
            if (text.length() > 14) {
                return new Cursor(number);
            }
            return before(text.length() > 11 ? Instant.ofEpochMilli(number) : Instant.ofEpochSecond(number));
        }
        Matcher id = STREAM_ID.matcher(text);
        if (id.matches()) {
            return new Cursor(Long.parseLong(id.group(1)) * 1_000 + Long.parseLong(id.group(2)));
        }
        return before(time(name, text));
    }

    /** As {@code next_since} spells it. */
    public String digits() {
        return Long.toString(position);
    }

    /** As streams spell it: milliseconds, a hyphen, and the last three digits. */
    public String streamId() {
        return String.format(Locale.ROOT, "%d-%03d", position / 1_000, position % 1_000);
    }

    private static Instant time(String name, String text) {
        // What Python's time.time() prints.
        Matcher seconds = FRACTIONAL_SECONDS.matcher(text);
        if (seconds.matches()) {
            String nanos = (seconds.group(2) + "00000000").substring(0, 9);
            return Instant.ofEpochSecond(Long.parseLong(seconds.group(1)), Long.parseLong(nanos));
        }
        try {
            // An offset's plus arrives as a space when it is not encoded.
            OffsetDateTime time = OffsetDateTime.parse(text.replace(' ', '+'));
            if (time.getYear() >= 0 && time.getYear() <= 9_999) {
                return time.toInstant();
            }
        } catch (DateTimeParseException e) {
            throw badCursor(name);
        }
        throw badCursor(name);
    }

    private static Refusal badCursor(String name) {
        return Refusal.invalid(name + " must be a cursor from an earlier answer, Unix seconds or milliseconds,"
                + " or an ISO 8601 time with an offset.");
    }

    private static Cursor before(Instant time) {
        return new Cursor(Math.max(0, time.getEpochSecond() * 1_000_000 + time.getNano() / 1_000 - 1));
    }
}
