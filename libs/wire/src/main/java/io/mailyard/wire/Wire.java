package io.mailyard.wire;

import com.google.protobuf.Timestamp;
import io.mailyard.model.Times;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How values are written in every API's JSON. */
public final class Wire {
    private static final DateTimeFormatter MILLISECONDS =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter();

    private Wire() {}

    /** Always three decimals and Z, so that times also sort as text. */
    public static String time(Instant time) {
        return MILLISECONDS.format(time);
    }

    public static String time(Timestamp time) {
        return time(Times.fromProto(time));
    }

    /** Null for a field that protobuf left unset. */
    public static @Nullable String timeOrNull(Timestamp time) {
        return time.equals(Timestamp.getDefaultInstance()) ? null : time(time);
    }

    public static @Nullable String textOrNull(String text) {
        return text.isEmpty() ? null : text;
    }

    public static <T> @Nullable List<T> listOrNull(List<T> items) {
        return items.isEmpty() ? null : items;
    }
}
