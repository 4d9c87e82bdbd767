package io.mailyard.mailbox.intake;

import io.mailyard.database.DatabaseFailure;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.content.Parsed;
import io.mailyard.mailbox.search.Indexer;
import io.mailyard.proto.mail.AcceptedMail;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Parses, stores and announces accepted mail. It blocks, and is safe to repeat. */
@Singleton
public final class Intake {
    /** Raw bytes in one transaction: this bounds memory, and how long small mail waits behind large. */
    private static final long CHUNK_BYTES = 8 << 20;

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final ContentReader reader;
    private final EmailWriter writer;
    private final MailEventPublisher events;
    private final Indexer indexer;

    Intake(ContentReader reader, EmailWriter writer, MailEventPublisher events, Indexer indexer) {
        this.indexer = indexer;
        this.reader = reader;
        this.writer = writer;
        this.events = events;
    }

    public void take(List<AcceptedMail> mails) throws IOException {
        List<Arrival> chunk = new ArrayList<>();
        // The recipients of one transaction share its bytes, which are parsed once.
        Map<String, Parsed> byTransaction = new HashMap<>();
        long bytes = 0;
        for (AcceptedMail mail : mails) {
            String transaction = mail.getTransactionId().isEmpty() ? mail.getEmailId() : mail.getTransactionId();
            Parsed parsed = byTransaction.get(transaction);
            if (parsed == null) {
                if (bytes + mail.getSize() > CHUNK_BYTES) {
                    storeAndAnnounce(chunk);
                    chunk = new ArrayList<>();
                    byTransaction.clear();
                    bytes = 0;
                }
                parsed = reader.read(mail.getRaw()).abridged();
                bytes += mail.getSize();
            }
            // A failed reading is not shared: on a replay, one recipient's blob may be gone and the next one's not.
            if (parsed.content().getHeadersCount() > 0 || parsed.content().getAbridged()) {
                byTransaction.put(transaction, parsed);
            }
            chunk.add(new Arrival(mail, parsed));
        }
        storeAndAnnounce(chunk);
    }

    private void storeAndAnnounce(List<Arrival> chunk) {
        if (!chunk.isEmpty()) {
            indexer.giveWay();
            events.publish(MailEvents.of(storeSparingTheRest(chunk), chunk))
                    .await()
                    .atMost(PATIENCE);
        }
    }

    /** If PostgreSQL refuses something in one mail, that mail is stored raw and flagged, and blocks no other. */
    private List<Stored> storeSparingTheRest(List<Arrival> chunk) {
        try {
            return store(chunk);
        } catch (RuntimeException e) {
            if (DatabaseFailure.of(e) != DatabaseFailure.BAD_DATA) {
                throw e;
            }
            if (chunk.size() > 1) {
                return chunk.stream()
                        .flatMap(arrival -> storeSparingTheRest(List.of(arrival)).stream())
                        .toList();
            }
            Arrival refused = chunk.get(0);
            Log.warnf("PostgreSQL refused the parsed form of email %s; it is stored raw", refused.id());
            return store(List.of(new Arrival(refused.accepted(), Parsed.unreadable("The mail could not be indexed."))));
        }
    }

    private List<Stored> store(List<Arrival> chunk) {
        return writer.store(chunk).await().atMost(PATIENCE);
    }
}
