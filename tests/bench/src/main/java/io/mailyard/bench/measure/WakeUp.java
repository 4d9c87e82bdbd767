package io.mailyard.bench.measure;

import io.mailyard.bench.load.SmtpClient;
import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.server.Watchable;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;

/** From the start of a send, its connection included, to the mail being there. One mail at a time. */
public final class WakeUp {
    /** For the waiter to settle, and the server to finish with the mail before. */
    private static final long PAUSE_MILLIS = 10;

    private WakeUp() {}

    public static Times of(Watchable server, int mails) throws IOException, InterruptedException {
        long[] nanos = new long[mails];
        for (int i = 0; i < mails; i++) {
            CompletableFuture<Long> arrival = server.watch();
            Thread.sleep(PAUSE_MILLIS);
            long began = System.nanoTime();
            try (SmtpClient client = new SmtpClient(server.smtpPort())) {
                client.send(Watchable.WATCHED, "Mail " + i);
                nanos[i] = BoundedWait.await(arrival, "A single mail") - began;
            }
        }
        return new Times(nanos);
    }
}
