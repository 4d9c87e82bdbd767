package io.mailyard.bench.measure;

import io.mailyard.bench.report.Figures;
import java.io.IOException;
import java.time.Duration;

/**
 * How much is measured.
 *
 * @param run about how long one run under load lasts
 * @param singles mails or requests in one run that sends them one at a time
 * @param opening the time over which the open waits are opened. A long-poll's own, so that they end at an even rate
 * @param many the smaller of the two stocks of mail that are compared, and the mails that expire together
 */
public record Sizes(
        int runs, Duration run, Duration warmUp, int singles, int mailboxes, int waits, Duration opening, int many) {
    public static final Sizes FULL = new Sizes(
            3, Duration.ofSeconds(5), Duration.ofSeconds(30), 200, 1_000, 10_000, Duration.ofSeconds(25), 100_000);
    public static final Sizes QUICK =
            new Sizes(1, Duration.ofMillis(200), Duration.ofMillis(200), 5, 10, 100, Duration.ofMillis(250), 1_000);

    void warmUp(Figures.Step run) throws IOException, InterruptedException {
        long began = System.nanoTime();
        do {
            run.run();
        } while (System.nanoTime() - began < warmUp.toNanos());
    }
}
