package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jboss.logging.Logger;

/** A failure on our side. The client is asked to come back, and the operator is told why, though not once a mail. */
final class Outage {
    private static final Logger LOG = Logger.getLogger(Outage.class);
    private static final long QUIET_NANOS = Duration.ofSeconds(10).toNanos();

    static final Outage STORAGE = new Outage("4.3.1", "The mail cannot be written to storage now.");

    private final String what;
    private final Reply reply;
    private final AtomicLong quietUntil = new AtomicLong(System.nanoTime());

    Outage(String status, String what) {
        this(451, status, what);
    }

    Outage(int code, String status, String what) {
        this.what = what;
        this.reply = new Reply(code, status, what + " Try again shortly.");
    }

    Rejection defer(Throwable cause) {
        long now = System.nanoTime();
        long until = quietUntil.get();
        if (now - until >= 0 && quietUntil.compareAndSet(until, now + QUIET_NANOS)) {
            LOG.warnf("Answering %d. %s %s", reply.code(), what, cause);
        }
        return new Rejection(reply);
    }
}
