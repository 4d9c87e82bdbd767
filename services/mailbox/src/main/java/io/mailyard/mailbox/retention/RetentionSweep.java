package io.mailyard.mailbox.retention;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.mailboxes.BulkChangeWriter;
import io.mailyard.mailbox.store.DisposableMail;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.mailbox.store.Tombstones;
import io.mailyard.telemetry.Meters;
import io.micrometer.core.instrument.Counter;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * Removes expired mail, the oldest disposable mail while that is over a cap, and old tombstones. It works in short steps
 * that hold no lock for long. Any number of replicas may run it.
 */
@Singleton
final class RetentionSweep extends BackgroundLoop {
    private static final int STEP = DisposableMail.STEP;
    private static final Duration EVERY = Duration.ofSeconds(2);
    /** An email whose content is shared frees less than its size, so one step may not be enough. */
    private static final Duration WHILE_DROPPING = Duration.ofMillis(50);

    private final Counter dropped =
            Meters.counter("mailyard.mail.dropped", "Disposable mails removed early to stay within a cap");
    private final Database database;
    private final DisposableCaps caps;
    private final KafkaSweep kafka;

    RetentionSweep(Database database, DisposableCaps caps, KafkaSweep kafka) {
        super("retention-sweep", Duration.ZERO, EVERY);
        this.database = database;
        this.caps = caps;
        this.kafka = kafka;
    }

    @Override
    protected Duration turn() {
        int expired = run(Removal.removeExpired(database, STEP));
        // A day longer than its record, which is also how long an expired email is known as expired.
        int forgotten = Unis.await(
                Tombstones.forgetOlderThan(database, kafka.oldestReplay().plusDays(1), STEP));
        int overCap = 0;
        for (String address : Unis.await(DisposableMail.addressesOver(database, caps.perAddress()))) {
            overCap += run(DisposableMail.dropOldestOf(database, address, caps.perAddress()));
        }
        overCap += run(DisposableMail.dropOldest(database, caps.total()));
        return Math.max(overCap, Math.max(expired, forgotten)) >= STEP
                ? Duration.ZERO
                : overCap > 0 ? WHILE_DROPPING : EVERY;
    }

    private int run(Uni<Removal.Step> removal) {
        Removal.Step step = Unis.await(removal);
        BulkChangeWriter.EXPIRED.increment(step.expired());
        dropped.increment(step.deleted());
        return step.picked();
    }
}
