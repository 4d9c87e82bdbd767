package io.mailyard.gateway.input;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times as programs and people print them. */
public final class TypedTimes {
    private static final Pattern UNIX = Pattern.compile("(\\d{1,14})(?:\\.(\\d{1,9}))?");
    // With or without separators; a space for the T; a space for the offset's plus, which a query turns it into.
    private static final Pattern ISO = Pattern.compile(
            "(?i)(\\d{4})-?(\\d\\d)-?(\\d\\d)[T ](\\d\\d):?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d{1,9}))?)?(Z|[ +-]\\d\\d(?::?\\d\\d)?)");

    private TypedTimes() {}

    /** Seconds up to 11 digits, milliseconds up to 14, or ISO 8601. A time without an offset could be anywhere's. */
    public static Optional<Instant> parse(String text) {
        Matcher unix = UNIX.matcher(text);
        if (!unix.matches()) {
            return iso(text);
        }
        long whole = Long.parseLong(unix.group(1));
        return Optional.of(
                unix.group(1).length() > 11
                        ? Instant.ofEpochMilli(whole).plusNanos(nanos(unix.group(2)) / 1_000)
                        : Instant.ofEpochSecond(whole, nanos(unix.group(2))));
    }

    private static Optional<Instant> iso(String text) {
        Matcher iso = ISO.matcher(text);
        if (!iso.matches()) {
            return Optional.empty();
        }
        try {
            ZoneOffset offset = ZoneOffset.of(iso.group(8).replace(' ', '+').toUpperCase(Locale.ROOT));
            return Optional.of(OffsetDateTime.of(
                            number(iso, 1),
                            number(iso, 2),
                            number(iso, 3),
                            number(iso, 4),
                            number(iso, 5),
                            number(iso, 6),
                            nanos(iso.group(7)),
                            offset)
                    .toInstant());
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    private static int number(Matcher found, int group) {
        return found.group(group) == null ? 0 : Integer.parseInt(found.group(group));
    }

    private static int nanos(@Nullable String fraction) {
        return fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
    }
}
