package io.mailyard.mailbox.transfer;

import io.mailyard.async.Blocking;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.mailbox.receive.MailIntake;
import io.mailyard.mailbox.store.Emails;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.FiledCopy;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mailbox.ImportMailsResponse;
import io.mailyard.proto.mailbox.TransferredMail;
import io.mailyard.rawmail.RawMail;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * Stores imported mail as a mail client's would be: with its threads, and with no event.
 *
 * @param intake asked for late: gRPC services are made before Kafka's topics, which its producer needs
 */
@Singleton
record MailImporter(Database database, Provider<MailIntake> intake, RawMail rawMail, Blocking blocking) {
    Uni<ImportMailsResponse> take(Recipient stamp, List<TransferredMail> mails, long archiveRoom) {
        // This look spares known mail the parser and the quota. The writer looks again, under the inbox's lock.
        return Emails.importedAmong(
                        database,
                        new WithOwner<>(Owner.of(stamp), stamp.getAddress()),
                        mails.stream()
                                .map(mail -> UUID.fromString(mail.getImportKey()))
                                .toList())
                .chain(known -> blocking.call(() -> store(stamp, mails, new HashSet<>(known), archiveRoom)));
    }

    private ImportMailsResponse store(Recipient stamp, List<TransferredMail> mails, Set<UUID> known, long archiveRoom)
            throws InterruptedException {
        ImportMailsResponse.Builder answer = ImportMailsResponse.newBuilder();
        List<AcceptedMail> fresh = new ArrayList<>();
        long room = archiveRoom;
        for (TransferredMail mail : mails) {
            UUID key = UUID.fromString(mail.getImportKey());
            if (known.contains(key)) {
                continue;
            }
            if (mail.getSize() > room) {
                answer.putFailed(mail.getEmailId(), "It does not fit into what is left of the plan's archive quota.");
            } else {
                room -= mail.getSize();
                known.add(key);
                fresh.add(recordOf(stamp, mail));
            }
        }
        intake.get()
                .takeEach(fresh)
                .forEach(id -> answer.putFailed(id, "It could not be stored. The server's log has the cause."));
        List<UUID> stored = Unis.await(Emails.storedAmong(
                database,
                fresh.stream().map(mail -> UUID.fromString(mail.getEmailId())).toList()));
        rawMail.discard(mails.stream()
                .filter(mail -> mail.getRaw().hasBlobKey() && !stored.contains(UUID.fromString(mail.getEmailId())))
                .map(mail -> mail.getRaw().getBlobKey())
                .toList());
        return answer.setImported(stored.size()).build();
    }

    private static AcceptedMail recordOf(Recipient stamp, TransferredMail mail) {
        return AcceptedMail.newBuilder()
                .setEmailId(mail.getEmailId())
                .setRecipient(stamp)
                .setEnvelopeFrom(mail.getEnvelopeFrom())
                .setAcceptedAt(Times.toProto(Instant.now()))
                .setSize(mail.getSize())
                .setRaw(mail.getRaw())
                .setFiled(FiledCopy.newBuilder()
                        .setRead(mail.getRead())
                        .setOutgoing(mail.getOutgoing())
                        .setImportKey(mail.getImportKey()))
                .build();
    }
}
