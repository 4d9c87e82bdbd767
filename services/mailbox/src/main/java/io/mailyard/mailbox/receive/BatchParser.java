package io.mailyard.mailbox.receive;

import io.mailyard.async.ByteBudget;
import io.mailyard.async.TimeLimitedRunner;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.content.ParsedEmail;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Raw;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;

/** Parses a batch of mail so that no one mail, and no blob store, can hold the others up for long. It blocks. */
@Singleton
final class BatchParser {
    private static final Duration SLOW = Duration.ofSeconds(1);
    private static final Duration SKIP_BLOBS_FOR = Duration.ofMinutes(1);
    private static final int MORE_TIME_ALONE = 4;

    /** Fewer are parsed sooner than another thread is woken for them. */
    private static final int MAILS_A_THREAD = 16;

    /** May block. */
    interface Reader {
        ParsedEmail read(Raw raw) throws IOException;
    }

    record Parsed(List<IncomingEmail> emails, List<FailedMail> failed) {}

    private final TimeLimitedRunner runner = new TimeLimitedRunner("mail-parser");
    /** A thread cannot be killed. While one is stuck on a mail, that mail gets no second. */
    private final Map<String, TimeLimitedRunner.Step<IncomingEmail>> overrun = new ConcurrentHashMap<>();

    private final ByteBudget memory = new ByteBudget(Runtime.getRuntime().maxMemory() / 16);
    private final Reader reader;
    private final Duration leastTime;
    private volatile long skipBlobsUntil = System.nanoTime();

    @Inject
    BatchParser(ContentReader reader) {
        this(reader::readExisting, Duration.ofSeconds(10));
    }

    BatchParser(Reader reader, Duration leastTime) {
        this.reader = reader;
        this.leastTime = leastTime;
    }

    /** Mails with the same source have the same bytes, which are parsed and packed once. */
    static String sourceOf(AcceptedMail mail) {
        if (mail.getRaw().hasBlobKey()) {
            return mail.getRaw().getBlobKey();
        }
        return mail.getTransactionId().isEmpty() ? mail.getEmailId() : "transaction " + mail.getTransactionId();
    }

    /** For mail that other mail waits behind. Once a blob has failed slowly, blobs are not tried until one is read alone. */
    Parsed parseInLine(List<AcceptedMail> mails) throws InterruptedException {
        ByteBudget.Share share = memory.share(
                mails.stream().mapToLong(AcceptedMail::getSize).max().orElse(0));
        try {
            share.turn().await().indefinitely();
            return parse(mails, true);
        } finally {
            share.release();
        }
    }

    /** For mail that holds up no other. */
    Parsed parseAlone(List<AcceptedMail> mails) throws InterruptedException {
        return parse(mails, false);
    }

    private Parsed parse(List<AcceptedMail> mails, boolean inLine) throws InterruptedException {
        overrun.values().removeIf(step -> !step.isRunning());
        Map<String, TimeLimitedRunner.Step<IncomingEmail>> steps = new HashMap<>();
        List<TimeLimitedRunner.Step<IncomingEmail>> small = new ArrayList<>();
        List<TimeLimitedRunner.Step<IncomingEmail>> large = new ArrayList<>();
        for (AcceptedMail mail : mails) {
            TimeLimitedRunner.Step<IncomingEmail> step = overrun.getOrDefault(sourceOf(mail), step(mail, inLine));
            if (steps.putIfAbsent(sourceOf(mail), step) == null && !step.isDone()) {
                (mail.getRaw().hasBlobKey() ? large : small).add(step);
            }
        }
        runner.runAll(small, Math.min(Runtime.getRuntime().availableProcessors(), 1 + small.size() / MAILS_A_THREAD));
        // One at a time, as the memory was reserved.
        runner.runAll(large, 1);

        Parsed parsed = new Parsed(new ArrayList<>(), new ArrayList<>());
        for (AcceptedMail mail : mails) {
            TimeLimitedRunner.Step<IncomingEmail> step = Objects.requireNonNull(steps.get(sourceOf(mail)));
            try {
                parsed.emails().add(step.get().as(mail));
            } catch (CancellationException e) {
                overrun.put(sourceOf(mail), step);
                parsed.failed().add(FailedMail.overrun(mail));
            } catch (ExecutionException e) {
                parsed.failed().add(FailedMail.of(mail, Objects.requireNonNullElse(e.getCause(), e)));
            }
        }
        return parsed;
    }

    private TimeLimitedRunner.Step<IncomingEmail> step(AcceptedMail mail, boolean inLine) {
        Duration limit = leastTime.plusSeconds(mail.getSize() >> 20).multipliedBy(inLine ? 1 : MORE_TIME_ALONE);
        return mail.getRaw().hasBlobKey()
                ? new TimeLimitedRunner.Step<>(() -> readBlob(mail, inLine), limit, () -> noteSlowBlob(inLine))
                : new TimeLimitedRunner.Step<>(() -> read(mail), limit, () -> {});
    }

    private IncomingEmail readBlob(AcceptedMail mail, boolean inLine) throws IOException {
        long began = System.nanoTime();
        if (inLine && skipBlobsUntil - began > 0) {
            throw new IOException("The blob store has been slow to answer");
        }
        try {
            IncomingEmail email = read(mail);
            skipBlobsUntil = began;
            return email;
        } catch (IOException e) {
            if (System.nanoTime() - began > SLOW.toNanos()) {
                noteSlowBlob(inLine);
            }
            throw e;
        }
    }

    private IncomingEmail read(AcceptedMail mail) throws IOException {
        return new IncomingEmail(mail, reader.read(mail.getRaw()).abridged());
    }

    // A mail that is tried alone may have the one bad blob of a sound store, so it can only prolong the skipping.
    private void noteSlowBlob(boolean inLine) {
        long now = System.nanoTime();
        if (inLine || skipBlobsUntil - now > 0) {
            skipBlobsUntil = now + SKIP_BLOBS_FOR.toNanos();
        }
    }
}
