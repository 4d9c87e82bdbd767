package io.mailyard.mailbox.intake;

import io.mailyard.database.DatabaseFailure;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.content.Parsed;
import io.mailyard.mailbox.search.Indexer;
import io.mailyard.platform.StoredHere;
import io.mailyard.platform.Times;
import io.mailyard.platform.metrics.Meters;
import io.mailyard.platform.tracing.Steps;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.EmailContent;
import io.micrometer.core.instrument.Timer;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Parses, stores and announces accepted mail. It blocks, and is safe to repeat. */
@Singleton
public final class Intake {
    /** Raw bytes in one transaction: this bounds memory, and how long small mail waits behind large. */
    private static final long CHUNK_BYTES = 8 << 20;

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Timer timeToStored = Meters.histogram(
            "mailyard.mail.stored",
            "Time from acceptance to the commit in PostgreSQL",
            5,
            10,
            25,
            50,
            100,
            250,
            500,
            1_000,
            2_500,
            10_000,
            60_000,
            600_000);
    private final ContentReader reader;
    private final EmailWriter writer;
    private final MailEventPublisher events;
    private final Indexer indexer;
    private final Event<StoredHere> here;

    Intake(
            ContentReader reader,
            EmailWriter writer,
            MailEventPublisher events,
            Indexer indexer,
            Event<StoredHere> here) {
        this.here = here;
        this.indexer = indexer;
        this.reader = reader;
        this.writer = writer;
        this.events = events;
    }

    public void take(List<AcceptedMail> mails) throws IOException {
        Instant began = Instant.now();
        List<Arrival> chunk = new ArrayList<>();
        // The recipients of one transaction share its bytes, which are parsed and packed once.
        Map<String, Arrival> byTransaction = new HashMap<>();
        long bytes = 0;
        for (AcceptedMail mail : mails) {
            String transaction = mail.getTransactionId().isEmpty() ? mail.getEmailId() : mail.getTransactionId();
            Arrival first = byTransaction.get(transaction);
            if (first == null) {
                if (bytes + mail.getSize() > CHUNK_BYTES) {
                    storeAndAnnounce(chunk, began);
                    chunk = new ArrayList<>();
                    byTransaction.clear();
                    bytes = 0;
                }
                first = new Arrival(mail, reader.read(mail.getRaw()).abridged());
                bytes += mail.getSize();
            }
            // A failed reading is not shared: on a replay, one recipient's blob may be gone and the next one's not.
            EmailContent content = first.parsed().content();
            if (content.getHeadersCount() > 0 || content.getAbridged()) {
                byTransaction.put(transaction, first);
            }
            chunk.add(first.as(mail));
        }
        storeAndAnnounce(chunk, began);
    }

    private void storeAndAnnounce(List<Arrival> chunk, Instant began) {
        if (chunk.isEmpty()) {
            return;
        }
        indexer.giveWay();
        try (Steps steps = new Steps("mail store", began)) {
            for (Arrival arrival : chunk) {
                AcceptedMail mail = arrival.accepted();
                if (!mail.getTraceparent().isEmpty()) {
                    steps.begin(mail.getEmailId(), mail.getTraceparent()).note("mailyard.email.id", arrival.id());
                }
            }
            List<Stored> stored = storeSparingTheRest(chunk);
            measure(chunk);
            List<MailEvent> news = MailEvents.of(stored, chunk);
            here.fire(new StoredHere(news));
            events.publish(news, steps::traceparentOf);
            steps.succeed();
        }
    }

    private void measure(List<Arrival> stored) {
        Instant now = Instant.now();
        for (Arrival arrival : stored) {

            long millis = Times.fromProto(arrival.accepted().getAcceptedAt()).until(now, ChronoUnit.MILLIS);
            timeToStored.record(Math.max(0, millis), TimeUnit.MILLISECONDS);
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
