package io.mailyard.gateway.core.transfer;

import io.mailyard.async.Unis;
import io.mailyard.mime.mbox.MboxEntry;
import io.mailyard.mime.mbox.MboxReader;
import io.mailyard.mime.mbox.NotMailException;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.Texts;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.ImportMailsRequest;
import io.mailyard.proto.mailbox.ImportMailsResponse;
import io.mailyard.proto.mailbox.TransferService;
import io.mailyard.proto.mailbox.TransferredMail;
import io.mailyard.rawmail.DiskSettings;
import io.mailyard.rawmail.RawMail;
import io.mailyard.rawmail.Spool;
import io.mailyard.routing.MailLimits;
import io.mailyard.wire.Wire;
import jakarta.inject.Singleton;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads an mbox or an .eml, and hands its mails to the mailbox service in small batches. It blocks. */
@Singleton
record Importer(TransferService service, RawMail rawMail, MailLimits limits, DiskSettings disk) {
    private static final int BATCH_MAILS = 100;
    private static final long BATCH_BYTES = 2 << 20;

    /** The answer is held in memory. So only the first failures have their Message-ID, and the import ends after too many. */
    private static final int MOST_NAMED = 1_000;

    private static final int MOST_FAILURES = 100_000;

    /** SMTP's limit does not count the Received header that an exported mail has. */
    private static final int ROOM_FOR_OWN_HEADER = 4 << 10;

    private record Queued(long number, String messageId, TransferredMail mail) {}

    ImportResult importAll(Supplier<Caller> caller, String address, InputStream file) {
        Run run = new Run(caller, address);
        try {
            // With no mail, it refuses a wrong address before anything is read.
            run.sendBatch();
            for (MboxReader reader = new MboxReader(file); reader.hasNext(); ) {
                run.readOne(reader);
            }
            run.sendBatch();
            return run.result();
        } catch (NotMailException e) {
            throw Refusal.invalid(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw run.stoppedBy(Refusal.unavailable("The blob store", e));
        } catch (RuntimeException e) {
            throw run.stoppedBy(e);
        }
    }

    private final class Run {
        private final List<Queued> batch = new ArrayList<>();
        private final List<ImportResult.NotImported> failed = new ArrayList<>();
        private final Supplier<Caller> caller;
        private final String address;
        private long number;
        private long imported;
        private long skipped;

        Run(Supplier<Caller> caller, String address) {
            this.caller = caller;
            this.address = address;
        }

        void readOne(MboxReader reader) throws IOException {
            number++;
            long largest = limits.maxSize() + ROOM_FOR_OWN_HEADER;
            try (Spool spool = rawMail.newSpool()) {
                OutputStream bytes = new BufferedOutputStream(spool.upTo(largest));
                MboxReader.Mail mail = reader.next(bytes);
                bytes.flush();
                if (mail.deleted()) {
                    skipped++;
                } else if (mail.entry().size() > largest) {
                    fail(
                            number,
                            mail.messageId(),
                            "A mail may have at most " + limits.maxSize() + " bytes (MAILYARD_SMTP_MAX_SIZE).");
                } else if (!mail.fault().isEmpty()) {
                    fail(number, mail.messageId(), mail.fault());
                } else {
                    batch.add(new Queued(number, mail.messageId(), kept(mail.entry(), spool)));
                }
            }
            if (batch.size() == BATCH_MAILS
                    || batch.stream().mapToLong(one -> one.mail().getSize()).sum() >= BATCH_BYTES) {
                sendBatch();
            }
        }

        void sendBatch() {
            if (disk.nearlyFull().isPresent()) {
                throw Refusal.later(
                        Reason.REASON_UNAVAILABLE, "The server is short of disk space (MAILYARD_DISK_MIN_FREE).", 60);
            }
            ImportMailsResponse answer = Unis.await(service.importMails(ImportMailsRequest.newBuilder()
                    .setCaller(caller.get())
                    .setAddress(address)
                    .addAllMails(batch.stream().map(Queued::mail).toList())
                    .build()));
            imported += answer.getImported();
            for (Queued one : batch) {
                Optional.ofNullable(answer.getFailedMap().get(one.mail().getEmailId()))
                        .ifPresent(reason -> fail(one.number(), one.messageId(), reason));
            }
            batch.clear();
        }

        ImportResult result() {
            failed.sort(Comparator.comparingLong(ImportResult.NotImported::number));
            return new ImportResult(imported, number - imported - skipped - failed.size(), skipped, failed);
        }

        RuntimeException stoppedBy(RuntimeException failure) {
            return Refusal.problemOf(failure)
                    .filter(problem -> number > 0)
                    .<RuntimeException>map(problem -> new Refusal(problem.toBuilder()
                            .setMessage(problem.getMessage() + " The import stopped after " + imported
                                    + " new mails. Sending the file again adds only the rest.")
                            .build()))
                    .orElse(failure);
        }

        private void fail(long which, String messageId, String reason) {
            if (failed.size() == MOST_FAILURES) {
                throw new Refusal(
                        Reason.REASON_PAYLOAD_TOO_LARGE,
                        "More than " + MOST_FAILURES + " mails were not taken. The last reason: " + reason);
            }
            String named = failed.size() < MOST_NAMED ? Wire.textOrNull(Texts.start(messageId, 250)) : null;
            failed.add(new ImportResult.NotImported(which, named, reason.intern()));
        }
    }

    private static TransferredMail kept(MboxEntry entry, Spool spool) throws IOException {
        String id = Ids.next().toString();
        return TransferredMail.newBuilder()
                .setEmailId(id)
                .setImportKey(entry.key().toString())
                .setRaw(spool.commit(List.of(id)).under(id))
                .setSize(entry.size())
                .setEnvelopeFrom(entry.envelopeFrom())
                .setRead(entry.read())
                .setOutgoing(entry.outgoing())
                .build();
    }
}
