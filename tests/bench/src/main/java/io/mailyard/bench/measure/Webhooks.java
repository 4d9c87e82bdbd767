package io.mailyard.bench.measure;

import io.mailyard.bench.load.Load;
import io.mailyard.bench.load.Receiver;
import io.mailyard.bench.load.SmtpClient;
import io.mailyard.bench.load.SmtpSource;
import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.server.Api;
import io.mailyard.bench.server.Mailyard;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** One webhook on one mailbox, from SMTP to a receiver on this machine. */
final class Webhooks implements AutoCloseable {
    private static final String NAME = "hooked";
    private static final int STEADY_RATE = 100;
    private static final int SENDERS = 10;
    private static final Duration TIME_TO_CONNECT = Duration.ofMillis(200);
    private static final double GUESSED_RATE = 600;

    private final Receiver receiver = new Receiver();
    private final Mailyard mailyard;
    private final Storing storing;
    private final Sizes sizes;
    private double lastRate = GUESSED_RATE;

    Webhooks(Mailyard mailyard, Storing storing, Sizes sizes) throws IOException, InterruptedException {
        this.mailyard = mailyard;
        this.storing = storing;
        this.sizes = sizes;
        mailyard.prepare(List.of(NAME));
        mailyard.api().post("/v1/webhooks", new Api.NewWebhook(receiver.url(), SmtpClient.address(NAME)));
    }

    /** It includes accepting and storing each mail. */
    double rate() throws IOException, InterruptedException {
        int mails =
                (int) Math.max(Load.USUAL.connections(), lastRate * sizes.run().toMillis() / 1_000);
        SmtpSource source = storing.source();
        receiver.forget();
        long began = System.nanoTime();
        source.send(Load.USUAL, NAME, mails);
        BoundedWait.until(() -> receiver.arrivals().size() >= mails, mails + " webhook deliveries");
        lastRate = Times.perSecond(mails, began);
        return lastRate;
    }

    /** Counted from when each send was due, so that a stall is not hidden by holding up the sends behind it. */
    Times firstAttempts() throws IOException, InterruptedException {
        int mails = (int) (STEADY_RATE * sizes.run().toMillis() / 1_000);
        long gap = Duration.ofSeconds(1).toNanos() / STEADY_RATE;
        receiver.forget();
        long began = System.nanoTime() + TIME_TO_CONNECT.toNanos();
        BoundedWait.sideBySide(SENDERS, sender -> {
            try (SmtpClient client = new SmtpClient(mailyard.smtpPort())) {
                for (int i = sender; i < mails; i += SENDERS) {
                    TimeUnit.NANOSECONDS.sleep(began + i * gap - System.nanoTime());
                    client.send(NAME, Integer.toString(i));
                }
            }
        });
        BoundedWait.until(() -> receiver.arrivals().size() >= mails, mails + " webhook deliveries");
        return new Times(receiver.arrivals().stream()
                .mapToLong(arrival -> arrival.nanoTime() - (began + Integer.parseInt(arrival.subject()) * gap))
                .toArray());
    }

    @Override
    public void close() {
        receiver.close();
    }
}
