package io.mailyard.bench.measure;

import io.mailyard.bench.load.SmtpClient;
import io.mailyard.bench.load.VariedMail;
import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.report.Column;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.server.Mailyard;
import java.io.IOException;
import java.util.List;

/** The rate that holds for minutes when search must keep up: senders wait whenever the index is a step behind. */
public record Sustained(Mailyard mailyard, Sizes sizes, Figures figures) {
    private static final List<String> NAME = List.of("sustained");
    private static final int SENDERS = 50;
    private static final int RUN_LENGTHS = 60;

    public void measure() throws IOException, InterruptedException {
        VariedMail mail = VariedMail.inOwnWords();
        int step = 2 * sizes.mailboxes();
        mailyard.prepare(NAME);
        long began = System.nanoTime();
        long sent = 0;
        for (; System.nanoTime() - began < sizes.run().multipliedBy(RUN_LENGTHS).toNanos(); sent += step) {
            send(mail, sent, step);
            BoundedWait.until(() -> isWithin(step), "The search index");
        }
        BoundedWait.until(() -> isWithin(0), "The search index");
        double rate = Times.perSecond(sent, began);
        if (mailyard.count(NAME) != sent) {
            throw new IOException(
                    "Mailyard accepted " + sent + " mails, and has " + mailyard.count(NAME) + " of them.");
        }
        figures.add(Measure.SUSTAINED, Column.WARM, rate);
    }

    private void send(VariedMail mail, long first, int count) throws IOException, InterruptedException {
        BoundedWait.sideBySide(SENDERS, sender -> {
            try (SmtpClient client = new SmtpClient(mailyard.smtpPort())) {
                for (int i = sender; i < count; i += SENDERS) {
                    client.sendRaw(NAME, mail.mail(first + i));
                }
            }
        });
        mailyard.awaitStored(first + count);
    }

    private boolean isWithin(int mails) throws IOException, InterruptedException {
        if (mailyard.searchBacklog() <= mails) {
            return true;
        }
        // Counting the backlog takes time from indexing it.
        Thread.sleep(200);
        return false;
    }
}
