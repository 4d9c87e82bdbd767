package io.mailyard.launcher.cli;

import io.mailyard.launcher.client.FileTransfers;
import java.io.PrintStream;
import java.time.Duration;
import java.util.function.LongFunction;

/** Shows how far a long command has come: in place on a terminal, and elsewhere as a line now and then. */
final class Progress implements FileTransfers.Listener, AutoCloseable {
    private final boolean inPlace = System.console() != null;
    private final long everyNanos = Duration.ofMillis(inPlace ? 200 : 2_000).toNanos();
    private final PrintStream err;
    private final String doing;
    private final LongFunction<String> amount;
    private long shownAt = System.nanoTime() - everyNanos;
    private boolean lineIsOpen;

    Progress(PrintStream err, String doing, LongFunction<String> amount) {
        this.err = err;
        this.doing = doing;
        this.amount = amount;
    }

    @Override
    public void advanced(long done, long total) {
        if (System.nanoTime() - shownAt < everyNanos) {
            return;
        }
        shownAt = System.nanoTime();
        String line =
                doing + ": " + amount.apply(done) + (total > 0 ? " (" + Math.min(100, done * 100 / total) + "%)" : "");
        err.print(inPlace ? "\r" + line : line + System.lineSeparator());
        err.flush();
        lineIsOpen = inPlace;
    }

    @Override
    public void close() {
        if (lineIsOpen) {
            err.println();
        }
    }
}
