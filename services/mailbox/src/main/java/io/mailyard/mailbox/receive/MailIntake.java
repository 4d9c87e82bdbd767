package io.mailyard.mailbox.receive;

import io.grpc.StatusRuntimeException;
import io.mailyard.async.Unis;
import io.mailyard.database.DatabaseFailure;
import io.mailyard.mailbox.content.ParsedEmail;
import io.mailyard.mailbox.store.StoringLoad;
import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.model.EmailsStored;
import io.mailyard.model.Times;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.telemetry.MailSpans;
import io.mailyard.telemetry.Meters;
import io.micrometer.core.instrument.Timer;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.TimeoutException;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Parses, stores and announces accepted mail. It blocks, and is safe to repeat. An outage of PostgreSQL or Kafka is
 * thrown. A mail that fails for a reason of its own is given back, and the others are stored.
 */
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
    private final BatchParser parser;
    private final EmailWriter writer;
    private final MailEventPublisher events;
    private final Event<EmailsStored> here;
    private final StoringLoad load;
    private final StoreWaiters waiters;

    MailIntake(
            BatchParser parser,
            EmailWriter writer,
            MailEventPublisher events,
            Event<EmailsStored> here,
            StoringLoad load,
            StoreWaiters waiters) {
        this.waiters = waiters;
        this.parser = parser;
        this.writer = writer;
        this.events = events;
        this.here = here;
        this.load = load;
    }

    /** For a caller that waits for the answer, and so must hear of any mail that fails. */
    public void takeAll(List<AcceptedMail> mails) throws IOException, InterruptedException {
        List<FailedMail> failed = take(mails, false);
        if (!failed.isEmpty()) {
            throw new IOException(failed.get(0).reason());
        }
    }

    /** Likewise, but it gives the ids of the mails that failed, and logs why. */
    public List<String> takeEach(List<AcceptedMail> mails) throws InterruptedException {
        List<FailedMail> failed = take(mails, false);
        failed.forEach(
                one -> Log.warnf("Email %s could not be stored: %s", one.mail().getEmailId(), one.reason()));
        return failed.stream().map(one -> one.mail().getEmailId()).toList();
    }

    /** It is in line if other mail waits behind it. Gives the mails that failed. */
    List<FailedMail> take(List<AcceptedMail> mails, boolean inLine) throws InterruptedException {
        Instant began = Instant.now();
        List<FailedMail> failed = new ArrayList<>();
        for (List<AcceptedMail> chunk : chunksOf(mails)) {
            BatchParser.Parsed parsed = inLine ? parser.parseInLine(chunk) : parser.parseAlone(chunk);
            failed.addAll(parsed.failed());
            failed.addAll(storeAndAnnounce(parsed.emails(), began));
        }
        return failed;
    }

    /** Gives the mails that failed. */
    List<FailedMail> storeAndAnnounce(List<IncomingEmail> chunk, Instant began) {
        List<FailedMail> failed = new ArrayList<>();
        if (chunk.isEmpty()) {
            return failed;
        }
        try (MailSpans spans = new MailSpans("mail store", began)) {
            for (IncomingEmail incoming : chunk) {
                AcceptedMail mail = incoming.accepted();
                if (!mail.getTraceparent().isEmpty()) {
                    spans.begin(mail.getEmailId(), mail.getTraceparent()).note("mailyard.email.id", incoming.id());
                }
            }
            List<WithOwner<EmailSummary>> stored = storeSparingTheRest(chunk, failed);
            stored.forEach(email -> waiters.stored(email.value().getId()));
            List<MailEvent> announced = MailEvents.of(stored, chunk);
            here.fire(new EmailsStored(announced));
            // Caught mail's sender is waiting, and would send it again if Kafka failed after the commit.
            if (chunk.stream().allMatch(incoming -> incoming.accepted().hasCaught())) {
                events.publishInBackground(announced);
            } else {
                events.publish(announced, spans::traceparentOf);
            }
            spans.succeed();
        }
        return failed;
    }

    private static List<List<AcceptedMail>> chunksOf(List<AcceptedMail> mails) {
        List<List<AcceptedMail>> chunks = new ArrayList<>();
        Set<String> sources = new HashSet<>();
        long bytes = 0;
        for (AcceptedMail mail : mails) {
            String source = BatchParser.sourceOf(mail);
            if (chunks.isEmpty() || (!sources.contains(source) && bytes + mail.getSize() > CHUNK_BYTES)) {
                chunks.add(new ArrayList<>());
                sources.clear();
                bytes = 0;
            }
            bytes += sources.add(source) ? mail.getSize() : 0;
            chunks.get(chunks.size() - 1).add(mail);
        }
        return chunks;
    }

    /** If PostgreSQL refuses something in one mail, that mail is stored raw and flagged. If that fails too, so does the mail. */
    private List<WithOwner<EmailSummary>> storeSparingTheRest(List<IncomingEmail> chunk, List<FailedMail> failed) {
        try {
            List<WithOwner<EmailSummary>> stored = Unis.await(writer.store(chunk));
            measure(chunk);
            return stored;
        } catch (RuntimeException e) {
            if (DatabaseFailure.of(e) == DatabaseFailure.OUTAGE
                    || e instanceof TimeoutException
                    || e instanceof StatusRuntimeException) {
                throw e;
            }
            if (chunk.size() > 1) {
                return chunk.stream()
                        .flatMap(one -> storeSparingTheRest(List.of(one), failed).stream())
                        .toList();
            }
            IncomingEmail refused = chunk.get(0);
            ParsedEmail flagged = ParsedEmail.unreadable("The mail could not be indexed.");
            if (DatabaseFailure.of(e) == DatabaseFailure.BAD_DATA
                    && !refused.parsed().equals(flagged)) {
                Log.warnf("PostgreSQL refused the parsed form of email %s; it is stored raw", refused.id());
                return storeSparingTheRest(List.of(new IncomingEmail(refused.accepted(), flagged)), failed);
            }
            failed.add(FailedMail.of(refused.accepted(), e));
            return List.of();
        }
    }

    private void measure(List<IncomingEmail> stored) {
        Instant now = Instant.now();
        long longest = 0;
        long bytes = 0;
        for (IncomingEmail incoming : stored) {
            long millis = Times.fromProto(incoming.accepted().getAcceptedAt()).until(now, ChronoUnit.MILLIS);
            timeToStored.record(Math.max(0, millis), TimeUnit.MILLISECONDS);
            longest = Math.max(longest, millis);
            bytes += incoming.accepted().getSize();
        }
        load.add(stored.size(), bytes, Duration.ofMillis(longest));
    }
}
