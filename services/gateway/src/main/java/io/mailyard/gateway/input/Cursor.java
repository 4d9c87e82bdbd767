package io.mailyard.gateway.input;

import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.EmailSummary;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in the order of mail: what comes next has a greater position. */
public record Cursor(long position) {
    private static final Pattern DIGITS = Pattern.compile("\\d{15,18}");
    private static final Pattern STREAM_ID = Pattern.compile("(\\d{1,15})-(\\d{1,3})");

    /** A position leaves out its own email. A time takes in the mail of that second or millisecond. */
    public static Cursor parse(String name, @Nullable String value) {
        String text = Params.text(value);
        return new Cursor(
                text.isEmpty()
                        ? 0
                        : position(text).orElseGet(() -> Math.max(0, Times.toPosition(time(name, text)) - 1)));
    }

    /** The position that older mail lies below. Empty when none is given, or 0. */
    public static OptionalLong upperBound(String name, @Nullable String value) {
        String text = Params.text(value);
        return text.matches("0*")
                ? OptionalLong.empty()
                : OptionalLong.of(position(text).orElseGet(() -> Times.toPosition(time(name, text))));
    }

    public static Cursor ofLast(List<EmailSummary> emails) {
        return new Cursor(emails.get(emails.size() - 1).getPosition());
    }

    /** As {@code next_since} spells it. */
    public String digits() {
        return Long.toString(position);
    }

    /** As streams spell it: milliseconds, a hyphen, and the last three digits. */
    public String streamId() {
        return String.format(Locale.ROOT, "%d-%03d", position / 1_000, position % 1_000);
    }

    private static OptionalLong position(String text) {
        Matcher id = STREAM_ID.matcher(text);
        if (id.matches()) {
            return OptionalLong.of(Long.parseLong(id.group(1)) * 1_000 + Long.parseLong(id.group(2)));
        }
        return DIGITS.matcher(text).matches() ? OptionalLong.of(Long.parseLong(text)) : OptionalLong.empty();
    }

    private static Instant time(String name, String text) {
        return TypedTimes.parse(text)
                .orElseThrow(() ->
                        Refusal.invalid(name + " must be a cursor from an earlier answer, Unix seconds or milliseconds,"
                                + " or an ISO 8601 time with an offset."));
    }
}
