package io.mailyard.bench.measure;

import io.mailyard.bench.load.SmtpClient;
import io.mailyard.bench.load.VariedMail;
import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.server.Watchable;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** From the start of a send, its connection included, to the mail being there. One mail at a time. */
public final class WakeUp {
    /** For the waiter to settle, and the server to finish with the mail before. */
    private static final long PAUSE_MILLIS = 10;

    private static final VariedMail MAIL = VariedMail.fromTemplate();

    private WakeUp() {}

    public static Times of(Watchable server, int mails) throws IOException, InterruptedException {
        long[] nanos = new long[mails];
        for (int i = 0; i < mails; i++) {
            CompletableFuture<Long> arrival = server.watch();
            String mail = MAIL.mail(System.nanoTime());
            Thread.sleep(PAUSE_MILLIS);
            long began = System.nanoTime();
            try (SmtpClient client = new SmtpClient(server.smtpPort())) {
                client.sendRaw(List.of(Watchable.WATCHED), mail);
                nanos[i] = BoundedWait.await(arrival, "A single mail") - began;
            }
        }
        return new Times(nanos);
    }
}
