package io.mailyard.bench.measure;

import io.mailyard.bench.load.SmtpSource;
import io.mailyard.bench.report.Column;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.server.Mailyard;
import java.io.IOException;

/** How many times as long a page of mailboxes takes once there are a hundred times as many. */
public record ManyMailboxes(Mailyard mailyard, Sizes sizes, Figures figures) {
    private static final String NAME = "-listed";

    public void measure() throws IOException, InterruptedException {
        mailyard.prepare(SmtpSource.numbered(NAME, sizes.mailboxes() / 10));
        sizes.warmUp(this::pages);
        double few = pages();
        mailyard.prepare(SmtpSource.numbered(NAME, sizes.mailboxes() * 10));

        for (int run = 0; run < sizes.runs(); run++) {
            figures.add(Measure.MAILBOX_PAGE, Column.WARM, pages() / few);
        }
    }

    private double pages() throws IOException, InterruptedException {
        long[] nanos = new long[sizes.singles()];
        for (int i = 0; i < nanos.length; i++) {
            long began = System.nanoTime();
            mailyard.api().get("/v0/inboxes?limit=10");
            mailyard.api().get("/v1/me/mailboxes?limit=10");
            nanos[i] = System.nanoTime() - began;
        }
        return new Times(nanos).median();
    }
}
