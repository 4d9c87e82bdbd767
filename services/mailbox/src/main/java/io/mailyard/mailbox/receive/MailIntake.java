package io.mailyard.mailbox.receive;

import io.mailyard.async.Unis;
import io.mailyard.database.DatabaseFailure;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.content.ParsedEmail;
import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.model.EmailsStored;
import io.mailyard.model.Times;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.telemetry.MailSpans;
import io.mailyard.telemetry.Meters;
import io.micrometer.core.instrument.Timer;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Parses, stores and announces accepted mail. It blocks, and is safe to repeat. */
@Singleton
public final class MailIntake {
    /** Raw bytes in one transaction: this bounds memory, and how long small mail waits behind large. */
    private static final long CHUNK_BYTES = 8 << 20;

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
    private final Event<EmailsStored> here;

    MailIntake(ContentReader reader, EmailWriter writer, MailEventPublisher events, Event<EmailsStored> here) {
        this.reader = reader;
        this.writer = writer;
        this.events = events;
        this.here = here;
    }

    public void take(List<AcceptedMail> mails) throws IOException {
        Instant began = Instant.now();
        List<IncomingEmail> chunk = new ArrayList<>();
        // The recipients of one transaction share its bytes, which are parsed and packed once.
        Map<String, IncomingEmail> byTransaction = new HashMap<>();
        long bytes = 0;
        for (AcceptedMail mail : mails) {
            String transaction = mail.getTransactionId().isEmpty() ? mail.getEmailId() : mail.getTransactionId();
            IncomingEmail first = byTransaction.get(transaction);
            if (first == null) {
                if (bytes + mail.getSize() > CHUNK_BYTES) {
                    storeAndAnnounce(chunk, began);
                    chunk = new ArrayList<>();
                    byTransaction.clear();
                    bytes = 0;
                }
                first = new IncomingEmail(mail, reader.read(mail.getRaw()).abridged());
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

    private void storeAndAnnounce(List<IncomingEmail> chunk, Instant began) {
        if (chunk.isEmpty()) {
            return;
        }

        try (MailSpans spans = new MailSpans("mail store", began)) {
            for (IncomingEmail incoming : chunk) {
                AcceptedMail mail = incoming.accepted();
                if (!mail.getTraceparent().isEmpty()) {
                    spans.begin(mail.getEmailId(), mail.getTraceparent()).note("mailyard.email.id", incoming.id());
                }
            }
            List<WithOwner<EmailSummary>> stored = storeSparingTheRest(chunk);
            measure(chunk);
            List<MailEvent> announced = MailEvents.of(stored, chunk);
            here.fire(new EmailsStored(announced));
            events.publish(announced, spans::traceparentOf);
            spans.succeed();
        }
    }

    private void measure(List<IncomingEmail> stored) {
        Instant now = Instant.now();
        for (IncomingEmail incoming : stored) {

            long millis = Times.fromProto(incoming.accepted().getAcceptedAt()).until(now, ChronoUnit.MILLIS);
            timeToStored.record(Math.max(0, millis), TimeUnit.MILLISECONDS);
        }
    }

    /** If PostgreSQL refuses something in one mail, that mail is stored raw and flagged, and blocks no other. */
    private List<WithOwner<EmailSummary>> storeSparingTheRest(List<IncomingEmail> chunk) {
        try {
            return store(chunk);
        } catch (RuntimeException e) {
            if (DatabaseFailure.of(e) != DatabaseFailure.BAD_DATA) {
                throw e;
            }
            if (chunk.size() > 1) {
                return chunk.stream()
                        .flatMap(incoming -> storeSparingTheRest(List.of(incoming)).stream())
                        .toList();
            }
            IncomingEmail refused = chunk.get(0);
            Log.warnf("PostgreSQL refused the parsed form of email %s; it is stored raw", refused.id());
            return store(List.of(
                    new IncomingEmail(refused.accepted(), ParsedEmail.unreadable("The mail could not be indexed."))));
        }
    }

    private List<WithOwner<EmailSummary>> store(List<IncomingEmail> chunk) {
        return Unis.await(writer.store(chunk));
    }
}
