package io.mailyard.launcher.cli;

import io.mailyard.launcher.client.FileTransfers;
import java.io.PrintStream;
import java.time.Duration;
import java.util.function.LongFunction;

/** Shows how far a long command has come, with a line at its start and then one every two seconds. */
final class Progress implements FileTransfers.Listener {
    private static final long EVERY_NANOS = Duration.ofSeconds(2).toNanos();

    private final PrintStream err;
    private final String doing;
    private final LongFunction<String> amount;
    private long shownAt = System.nanoTime() - EVERY_NANOS;

    Progress(PrintStream err, String doing, LongFunction<String> amount) {
        this.err = err;
        this.doing = doing;
        this.amount = amount;
    }

    @Override
    public void advanced(long done, long total) {
        if (System.nanoTime() - shownAt >= EVERY_NANOS) {
            shownAt = System.nanoTime();
            err.println(doing + ": " + amount.apply(done)
                    + (total > 0 ? " (" + Math.min(100, done * 100 / total) + "%)" : ""));
        }
    }
}
