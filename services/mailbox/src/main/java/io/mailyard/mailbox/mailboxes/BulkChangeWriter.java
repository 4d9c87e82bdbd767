package io.mailyard.mailbox.mailboxes;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.store.BulkChanges;
import io.mailyard.mailbox.store.EmailList;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.telemetry.Meters;
import io.micrometer.core.instrument.Counter;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes {@link BulkChanges} to the emails' rows, in steps that hold up no other mail. Any number of replicas may run it. */
@Singleton
public final class BulkChangeWriter extends BackgroundLoop {
    /** The sweep of expired mail counts here too. */
    public static final Counter EXPIRED =
            Meters.counter("mailyard.mail.expired", "Mails removed after their retention");

    /** A new change nudges the loop. The poll is for what a replica left unfinished. */
    private static final Duration POLL = Duration.ofSeconds(2);

    private final Database database;

    BulkChangeWriter(Database database) {
        super("bulk-changes", Duration.ZERO, POLL);
        this.database = database;
    }

    /** Deletes all the mail that the mailbox has now, and gives how much that was. */
    public Uni<Long> empty(Selection wholeMailbox) {
        UUID mailbox = Objects.requireNonNull(wholeMailbox.owner().mailboxId());
        return new EmailList(wholeMailbox, null, null, List.of())
                .count(database)
                .call(() -> BulkChanges.deleteAll(database, mailbox))
                .call(() -> begin(mailbox));
    }

    /** For a change that has been committed. It takes the first step, which for most mailboxes is the only one. */
    Uni<Void> begin(UUID mailbox) {
        return Unis.bestEffort(
                step(mailbox)
                        .invoke(first -> first.filter(step -> !step.isLast()).ifPresent(step -> nudge())),
                Duration.ofSeconds(1));
    }

    @Override
    protected Duration turn() {
        return Unis.await(step(null)).isPresent() ? Duration.ZERO : POLL;
    }

    private Uni<Optional<BulkChanges.Step>> step(@Nullable UUID mailbox) {
        return database.transaction(transaction -> BulkChanges.step(transaction, mailbox))
                .invoke(done -> done.ifPresent(step -> EXPIRED.increment(step.expired())));
    }
}
