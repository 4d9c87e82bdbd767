package io.mailyard.bench.measure;

import io.mailyard.bench.load.Load;
import io.mailyard.bench.load.SmtpClient;
import io.mailyard.bench.load.SmtpSource;
import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.report.Column;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.server.Api;
import io.mailyard.bench.server.Mailyard;
import io.mailyard.bench.server.Server;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The share of its rate that storing keeps, from the change that makes much mail expire until all of it is removed. */
public record Expiry(Mailyard mailyard, Storing storing, Sizes sizes, Figures figures) {
    private static final String NAME = "old";
    static final String REMOVED = "mailyard_mail_expired_total";
    private static final int MAILBOXES = 10;

    public void measure() throws IOException, InterruptedException {
        storing.warmUp();
        for (int run = 0; run < sizes.runs(); run++) {
            storing.fill(NAME, MAILBOXES, sizes.many() / MAILBOXES);
            double usual = storing.rate(Load.USUAL);
            double goal = mailyard.metric(REMOVED) + sizes.many();
            int step =
                    (int) Math.max(Load.USUAL.connections(), usual * sizes.run().toMillis() / 3_000);
            long began = System.nanoTime();
            double meanwhile = storing.timed(List.of(Server.ONE), () -> storeUntilRemoved(goal, step));
            figures.add(Measure.EXPIRY_SHARE, Column.WARM, meanwhile / usual);
            figures.add(Measure.EXPIRY_RATE, Column.WARM, Times.perSecond(sizes.many(), began));
            keepFor(null);
        }
    }

    private long storeUntilRemoved(double goal, int step) throws IOException, InterruptedException {
        FutureTask<Void> expiring = new FutureTask<>(() -> {
            keepFor(1L);
            return null;
        });
        new Thread(expiring, "expiring").start();
        AtomicLong sent = new AtomicLong();
        BoundedWait.until(
                () -> {
                    sent.addAndGet(storing.source().send(Load.USUAL, Server.ONE, step));
                    if (expiring.isDone()) {
                        BoundedWait.await(expiring, "The change of retention");
                    }
                    return mailyard.metric(REMOVED) >= goal;
                },
                "The removal of expired mail");
        return sent.get();
    }

    private void keepFor(@Nullable Long seconds) throws IOException, InterruptedException {
        for (String name : SmtpSource.all(NAME, MAILBOXES)) {
            mailyard.api().patch("/v1/me/mailboxes/" + SmtpClient.address(name), new Api.Retention(seconds));
        }
    }
}
