package io.mailyard.model;

import com.google.protobuf.Timestamp;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Converts between Java's times, protobuf's, and positions. */
public final class Times {
    private Times() {}

    public static Timestamp toProto(Instant time) {
        return Timestamp.newBuilder()
                .setSeconds(time.getEpochSecond())
                .setNanos(time.getNano())
                .build();
    }

    public static Instant fromProto(Timestamp time) {
        return Instant.ofEpochSecond(time.getSeconds(), time.getNanos());
    }

    /** When the email at this position was stored. */
    public static Instant ofPosition(long position) {
        return Instant.EPOCH.plus(position, ChronoUnit.MICROS);
    }

    /** Microseconds since the epoch. */
    public static long toPosition(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1_000;
    }
}
