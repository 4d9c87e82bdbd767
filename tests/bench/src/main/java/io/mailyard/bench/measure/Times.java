package io.mailyard.bench.measure;

import java.util.stream.LongStream;

/** The times that single mails or requests took. It gives milliseconds. */
public final class Times {
    private final long[] sorted;

    Times(long[] nanos) {
        sorted = LongStream.of(nanos).sorted().toArray();
    }

    Times with(Times more) {
        return new Times(LongStream.concat(LongStream.of(sorted), LongStream.of(more.sorted))
                .toArray());
    }

    public double median() {
        return percentile(50);
    }

    double p99() {
        return percentile(99);
    }

    double slowest() {
        return percentile(100);
    }

    static double perSecond(long count, long sinceNanos) {
        return count * 1e9 / (System.nanoTime() - sinceNanos);
    }

    // By nearest rank.
    private double percentile(int percent) {
        return sorted[(sorted.length * percent + 99) / 100 - 1] / 1e6;
    }
}
