package io.mailyard.mailbox.receive;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.content.ParsedEmail;
import io.mailyard.mailbox.store.InboxLocks;
import io.mailyard.mailbox.store.TextSearch;
import io.mailyard.mailbox.store.UnthreadedEmail;
import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.proto.mail.EmailContent;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads again the emails that were stored before there were threads, and gives them their thread, codes and place in
 * search. It needs the raw mail, so no SQL migration can do it. Any number of replicas may run it.
 */
@Singleton
final class ThreadBackfill extends BackgroundLoop {
    private static final int STEP = 50;

    private record Reread(UnthreadedEmail email, ParsedEmail parsed) {
        WithOwner<String> address() {
            return new WithOwner<>(email.owner(), email.address());
        }

        /** The rest stays as it was stored, so that no attachment changes its index. */
        EmailContent content() {
            return email.content().toBuilder()
                    .addAllReferences(parsed.content().getReferencesList())
                    .setAutomated(parsed.content().getAutomated())
                    .setTextStart(email.content().getAbridged() ? TextSearch.searchable(parsed.content()) : "")
                    .build();
        }
    }

    private final Database database;
    private final ContentReader reader;
    /** The oldest emails that could not be read in this pass. */
    private int skipped;

    ThreadBackfill(Database database, ContentReader reader) {
        super("backfill", Duration.ZERO, Duration.ofSeconds(5));
        this.database = database;
        this.reader = reader;
    }

    // It keeps looking, since during a rolling upgrade an older replica may still be storing mail.
    @Override
    protected Duration turn() {
        List<UnthreadedEmail> next = Unis.await(UnthreadedEmail.oldest(database, skipped, STEP));
        if (next.isEmpty()) {
            Duration pause = skipped == 0 ? Duration.ofSeconds(2) : Duration.ofMinutes(5);
            skipped = 0;
            return pause;
        }
        List<Reread> emails = new ArrayList<>();
        for (UnthreadedEmail email : next) {
            try {
                emails.add(new Reread(
                        email, reader.readAgain(email.raw(), email.content()).abridged()));
            } catch (IOException | RuntimeException e) {
                Log.warnf(
                        "Email %s could not be read for its thread, and will be tried again: %s",
                        email.id(), e.getClass());
                skipped++;
            }
        }
        Unis.await(database.transaction(transaction -> InboxLocks.hold(
                        transaction, emails.stream().map(Reread::address).toList())
                .chain(() -> Unis.inTurn(
                        emails,
                        one -> one.email()
                                .complete(
                                        transaction,
                                        one.parsed().content(),
                                        one.content(),
                                        one.parsed().summary().getCodesList())))));
        return Duration.ZERO;
    }
}
