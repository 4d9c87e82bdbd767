package io.mailyard.bench.measure;

import io.mailyard.bench.load.SmtpClient;
import io.mailyard.bench.load.VariedMail;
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

    public void measure() throws IOException, InterruptedException {
        VariedMail templated = VariedMail.fromTemplate();
        VariedMail prose = VariedMail.inOwnWords();
        mailyard.prepare(NAME);
        sizes.warmUp(() -> offer(templated));
        sizes.warmUp(() -> offer(templated));
        for (int run = 0; run < sizes.runs(); run++) {
            mailyard.awaitIndexed();
            double rate = offer(templated);
            figures.add(Measure.STEADY_RATE, Column.WARM, rate);
            figures.add(Measure.STEADY_BEHIND, Column.WARM, mailyard.searchBacklog() / rate);
        }
        for (int run = 0; run < sizes.runs(); run++) {
            mailyard.awaitIndexed();
            double rate = offer(prose);
            figures.add(Measure.PROSE_RATE, Column.WARM, rate);
            figures.add(Measure.PROSE_INDEXED, Column.WARM, rate * (1 - mailyard.searchBacklog() / mails()));
        }
    }

    private int mails() {
        return (int) (RATE * sizes.run().toMillis() * RUN_LENGTHS / 1_000);
    }

    /** Gives the mails that were stored a second. */
    private double offer(VariedMail mail) throws IOException, InterruptedException {
        int mails = mails();
        long gap = Duration.ofSeconds(1).toNanos() / RATE;
        long began = System.nanoTime();
        BoundedWait.sideBySide(SENDERS, sender -> {
            try (SmtpClient client = new SmtpClient(mailyard.smtpPort())) {
                for (int i = sender; i < mails; i += SENDERS) {
                    TimeUnit.NANOSECONDS.sleep(began + i * gap - System.nanoTime());
                    client.sendRaw(NAME, mail.mail(began + i));
                }
            }
        });
        mailyard.awaitStored(mails);
        return Times.perSecond(mails, began);
    }
}
