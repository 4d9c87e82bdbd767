package io.mailyard.mailbox.retention;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.mailboxes.BulkChangeWriter;
import io.mailyard.mailbox.store.DisposableMail;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.telemetry.Meters;
import io.micrometer.core.instrument.Counter;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * Removes expired mail, and the oldest disposable mail while that is over a cap. It works in short steps that hold no
 * lock for long. Any number of replicas may run it.
 */
@Singleton
final class RetentionSweep extends BackgroundLoop {
    private static final int STEP = DisposableMail.STEP;
    private static final Duration EVERY = Duration.ofSeconds(2);

    private final Counter dropped =
            Meters.counter("mailyard.mail.dropped", "Disposable mails removed early to stay within a cap");
    private final Database database;
    private final DisposableCaps caps;

    RetentionSweep(Database database, DisposableCaps caps) {
        super("retention-sweep", Duration.ZERO, EVERY);
        this.database = database;
        this.caps = caps;
    }

    @Override
    protected Duration turn() {
        int mostPicked = run(Removal.removeExpired(database, STEP));
        for (String address : Unis.await(DisposableMail.addressesOver(database, caps.perAddress()))) {
            mostPicked = Math.max(mostPicked, run(DisposableMail.dropOldestOf(database, address, caps.perAddress())));
        }
        mostPicked = Math.max(mostPicked, run(DisposableMail.dropOldest(database, caps.total())));
        return mostPicked >= STEP ? Duration.ZERO : EVERY;
    }

    private int run(Uni<Removal.Step> removal) {
        Removal.Step step = Unis.await(removal);
        BulkChangeWriter.EXPIRED.increment(step.expired());
        dropped.increment(step.deleted());
        return step.picked();
    }
}
