package io.mailyard.telemetry;

import java.time.Duration;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;

/** Lets each line into the log once in a period, and only so many different ones. It counts the rest. */
final class LogLimit {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private final Set<String> admitted = new HashSet<>();
    private final long periodNanos;
    private final int mostLines;

    private long periodBegan;
    private long leftOut;

    LogLimit(Duration period, int mostLines) {
        this.periodNanos = period.toNanos();
        this.mostLines = mostLines;
    }

    /** Empty if the line must be left out. Otherwise, how many were left out since the last one. */
    synchronized OptionalLong admit(String line, long nanoTime) {
        if (admitted.isEmpty() || nanoTime - periodBegan >= periodNanos) {
            admitted.clear();
            periodBegan = nanoTime;
        }
        // Times and ports differ between failures that have one cause.
        if (admitted.size() == mostLines || !admitted.add(DIGITS.matcher(line).replaceAll(""))) {
            leftOut++;
            return OptionalLong.empty();
        }
        long count = leftOut;
        leftOut = 0;
        return OptionalLong.of(count);
    }
}
