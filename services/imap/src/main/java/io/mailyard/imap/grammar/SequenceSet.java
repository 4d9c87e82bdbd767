package io.mailyard.imap.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Messages as a client names them, such as {@code 2,4:7,9:*}: by their numbers, or by their UIDs. */
public record SequenceSet(List<Range> ranges, boolean byUid) {
    /** Stands for "*", the highest number in use. */
    public static final long LAST = Long.MAX_VALUE;

    /** Its ends come in either order. */
    public record Range(long from, long to) {}

    static SequenceSet read(Cursor in, boolean byUid) {
        List<Range> ranges = new ArrayList<>();
        do {
            long from = end(in);
            ranges.add(new Range(from, in.skips(":") ? end(in) : from));
        } while (in.skips(","));
        return new SequenceSet(ranges, byUid);
    }

    /** The shortest way to write these rising numbers. */
    public static String format(List<Integer> numbers) {
        List<String> runs = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < numbers.size(); i++) {
            if (i + 1 == numbers.size() || numbers.get(i + 1) != numbers.get(i) + 1) {
                runs.add(numbers.get(start) + (start == i ? "" : ":" + numbers.get(i)));
                start = i + 1;
            }
        }
        return String.join(",", runs);
    }

    public long highest() {
        return ranges.stream()
                .mapToLong(range -> Math.max(range.from, range.to))
                .max()
                .orElse(0);
    }

    /** From the start to the end of each run of numbers, with none overlapping. */
    public NavigableMap<Long, Long> runs(long last) {
        NavigableMap<Long, Long> sorted = new TreeMap<>();
        for (Range range : ranges) {
            long from = range.from == LAST ? last : range.from;
            long to = range.to == LAST ? last : range.to;
            sorted.merge(Math.min(from, to), Math.max(from, to), Math::max);
        }
        NavigableMap<Long, Long> runs = new TreeMap<>();
        sorted.forEach((start, end) -> {
            boolean overlaps = !runs.isEmpty() && runs.lastEntry().getValue() >= start;
            runs.merge(overlaps ? runs.lastKey() : start, end, Math::max);
        });
        return runs;
    }

    private static long end(Cursor in) {
        return in.skips("*") ? LAST : in.positiveNumber();
    }
}
