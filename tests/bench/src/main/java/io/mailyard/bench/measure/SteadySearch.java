package io.mailyard.bench.measure;

import io.mailyard.bench.load.SampleMail;
import io.mailyard.bench.load.SmtpClient;
import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.report.Column;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.server.Mailyard;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Whether the search index keeps up while realistic mail comes at an even 1,000 a second. */
public record SteadySearch(Mailyard mailyard, Sizes sizes, Figures figures) {
    private static final List<String> NAME = List.of("steady");
    private static final int RATE = 1_000;
    private static final int SENDERS = 50;
    private static final int RUN_LENGTHS = 4;
    private static final String MAIL = SampleMail.WRITTEN.text().orElseThrow().replace("\n", "\r\n");

    public void measure() throws IOException, InterruptedException {
        mailyard.prepare(NAME);
        sizes.warmUp(this::offer);
        sizes.warmUp(this::offer);
        for (int run = 0; run < sizes.runs(); run++) {
            mailyard.awaitIndexed();
            double rate = offer();
            double unindexed = mailyard.metric("mailyard_search_backlog");
            figures.add(Measure.STEADY_RATE, Column.WARM, rate);
            figures.add(Measure.STEADY_BEHIND, Column.WARM, unindexed / rate);
        }
    }

    /** Gives the mails that were stored a second. */
    private double offer() throws IOException, InterruptedException {
        int mails = (int) (RATE * sizes.run().toMillis() * RUN_LENGTHS / 1_000);
        long gap = Duration.ofSeconds(1).toNanos() / RATE;
        long began = System.nanoTime();
        BoundedWait.sideBySide(SENDERS, sender -> {
            try (SmtpClient client = new SmtpClient(mailyard.smtpPort())) {
                for (int i = sender; i < mails; i += SENDERS) {
                    TimeUnit.NANOSECONDS.sleep(began + i * gap - System.nanoTime());
                    client.sendRaw(NAME, "Message-ID: <" + began + "." + i + "@client.test>\r\n" + MAIL);
                }
            }
        });
        mailyard.awaitStored(mails);
        return Times.perSecond(mails, began);
    }
}
