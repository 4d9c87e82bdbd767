package io.mailyard.mailbox.receive;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.Emails;
import io.mailyard.mailbox.store.PendingHeaders;
import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.mime.Header;
import io.mailyard.mime.MailDate;
import io.mailyard.proto.mail.EmailContent;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Gives the emails that an earlier version stored their date, and their Message-ID in the mail log. Any number of replicas may run it. */
@Singleton
final class HeaderBackfill extends BackgroundLoop {
    private static final int STEP = 100;
    private static final UUID FIRST = new UUID(0, 0);

    private final Database database;
    private final ContentReader reader;
    private UUID last = FIRST;
    private boolean skipped;

    HeaderBackfill(Database database, ContentReader reader) {
        super("header-backfill", Duration.ZERO, Duration.ofSeconds(5));
        this.database = database;
        this.reader = reader;
    }

    // It keeps looking, since during a rolling upgrade an older replica may still be storing mail.
    @Override
    protected Duration turn() {
        List<PendingHeaders.Pending> next = Unis.await(PendingHeaders.after(database, last, STEP));
        if (next.isEmpty()) {
            Duration pause = skipped ? Duration.ofMinutes(5) : Duration.ofSeconds(10);
            last = FIRST;
            skipped = false;
            return pause;
        }
        List<PendingHeaders.Fields> fields = new ArrayList<>();
        for (PendingHeaders.Pending email : next) {
            try {
                fields.add(new PendingHeaders.Fields(email.id(), email.content().getMessageId(), dateOf(email)));
            } catch (IOException | RuntimeException e) {
                Log.warnf(
                        "Email %s could not be read for its date, and will be tried again: %s",
                        email.id(), e.getClass());
                skipped = true;
            }
        }
        Unis.await(PendingHeaders.write(database, fields));
        last = next.get(next.size() - 1).id();
        return Duration.ZERO;
    }

    private Optional<Instant> dateOf(PendingHeaders.Pending email) throws IOException {
        EmailContent content = email.content();
        if (content.getAbridged()) {
            for (WithOwner<EmailColumns.RawEmail> stored :
                    Unis.await(Emails.findLive(database, List.of(email.id()), EmailColumns.RAW))) {
                content = reader.readAgain(stored.value().raw(), content).content();
            }
        }
        return MailDate.of(content.getHeadersList().stream()
                .map(header -> new Header(header.getName(), header.getValue()))
                .toList());
    }
}
