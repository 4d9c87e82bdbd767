package io.mailyard.bench.measure;

import io.mailyard.bench.load.Waiters;
import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.report.Column;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.server.Mailyard;
import java.io.IOException;

/** What a fresh Mailyard holds when idle, and what open waits add: its heap has not yet been grown by other load. */
public record OpenWaits(Mailyard mailyard, Sizes sizes, Figures figures) {
    public void measure() throws IOException, InterruptedException {

        mailyard.awaitQuiet();
        figures.add(Measure.IDLE_MEMORY, Column.FIRST_MINUTE, mailyard.residentMegabytes());

        WakeUp.of(mailyard, sizes.singles());
        double before = mailyard.proportionalMegabytes();
        double crowded;
        try (Waiters waiters =
                new Waiters(mailyard.api().origin(), mailyard.api().token())) {
            waiters.open(sizes.waits(), sizes.opening());
            BoundedWait.until(() -> mailyard.metric("mailyard_open_waits") >= sizes.waits() * 0.99, "The waits");
            crowded = WakeUp.of(mailyard, sizes.singles()).median();
            figures.add(Measure.WAITS_MEMORY, Column.FIRST_MINUTE, mailyard.proportionalMegabytes() - before);
            waiters.check();
        }
        // Alone comes last, so that the compiler's progress counts against the ratio and not for it.
        mailyard.awaitQuiet();
        figures.add(
                Measure.WAITS_WAKE,
                Column.FIRST_MINUTE,
                crowded / WakeUp.of(mailyard, sizes.singles()).median());
    }
}
