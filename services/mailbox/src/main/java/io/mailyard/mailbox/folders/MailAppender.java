package io.mailyard.mailbox.folders;

import io.mailyard.async.Blocking;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.mailboxes.OwnInboxes;
import io.mailyard.mailbox.receive.MailIntake;
import io.mailyard.mailbox.store.FolderMessages;
import io.mailyard.mailbox.store.MailFolder;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.FiledCopy;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mailbox.FolderMessage;
import io.mailyard.rawmail.RawMail;
import io.mailyard.senders.header.HeaderCollector;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;

/** Stores the mail that a client appends or copies. It skips Kafka, since the client waits for its UIDs. */
@Singleton
final class MailAppender {

    record Filed(int uidValidity, List<Integer> uids) {}

    private final Database database;
    // Asked for late: gRPC services are made before Kafka's topics, which the intake's producer needs.
    private final Provider<MailIntake> intake;
    private final RawMail rawMail;
    private final Blocking blocking;
    private final OwnInboxes inboxes;

    MailAppender(
            Database database, Provider<MailIntake> intake, RawMail rawMail, Blocking blocking, OwnInboxes inboxes) {
        this.inboxes = inboxes;
        this.database = database;
        this.intake = intake;
        this.rawMail = rawMail;
        this.blocking = blocking;
    }

    /** Gives each email that has none its UID. */
    Uni<MailFolder.Counters> numberNewMail(MailFolder folder) {
        return Uni.createFrom()
                .deferred(() -> numberOneStep(folder))
                .repeat()
                .whilst(counters -> !counters.complete())
                .collect()
                .last();
    }

    Uni<MailFolder.Counters> numberOneStep(MailFolder folder) {
        return Unis.inTurn(folder.sources(), this::numberOneStep)
                .chain(sources -> database.transaction(folder::numberNewMail)
                        .map(counters -> counters.orElseThrow(() -> Ids.unknown("mailbox")))
                        .map(own -> new MailFolder.Counters(
                                own.uidValidity(),
                                own.uidNext(),
                                own.complete() && sources.stream().allMatch(MailFolder.Counters::complete))));
    }

    Uni<Filed> file(Caller caller, MailFolder folder, List<FolderMessages.Whole> items) {
        List<UUID> ids = items.stream().map(item -> Ids.next()).toList();
        return stampOf(caller)
                .chain(stamp -> blocking.call(() -> store(stamp, folder, items, ids)))
                .chain(() -> numberNewMail(folder))
                .chain(counters -> describe(folder, counters, items, ids))
                .onFailure()
                .call(() -> Removal.remove(database, Selection.ofIds(ids)));
    }

    /** A client files its own copy of what it has just submitted. It gets ours under a new UID, once, and not a second. */
    Uni<Optional<Filed>> claimSentCopy(MailFolder folder, FolderMessages.Whole item) {
        return blocking.call(() -> messageIdOf(item.raw()))
                .chain(messageId -> folder.unfiledSentCopy(database, messageId))
                .chain(found -> found.isEmpty()
                        ? Uni.createFrom().item(Optional.empty())
                        : numberNewMail(folder)
                                .call(() -> folder.fileAgain(database, found.get()))
                                .chain(counters -> describe(folder, counters, List.of(item), List.of(found.get())))
                                .map(Optional::of));
    }

    private String messageIdOf(Raw raw) throws IOException {
        try (InputStream mail = rawMail.open(raw)) {
            HeaderCollector header = new HeaderCollector();
            header.collect(ByteBuffer.wrap(mail.readNBytes(HeaderCollector.MAX_BYTES)));
            return header.header().shown().messageId();
        }
    }

    private Uni<Recipient> stampOf(Caller caller) {
        long quota = caller.getPlan().getArchiveBytes();
        return inboxes.stamp(caller, Access.owned(caller).owner(), "")
                .call(stamp -> inboxes.archiveRoom(stamp).invoke(room -> {
                    if (room.orElse(1) <= 0) {
                        throw Refusal.planLimit(caller.getPlan(), quota, quota - room.getAsLong(), "archived bytes");
                    }
                }));
    }

    private List<AcceptedMail> store(
            Recipient stamp, MailFolder folder, List<FolderMessages.Whole> items, List<UUID> ids)
            throws IOException, InterruptedException {
        List<AcceptedMail> mails = new ArrayList<>();
        for (FolderMessages.Whole item : items) {
            List<String> id = List.of(ids.get(mails.size()).toString());
            AcceptedMail.Builder mail = AcceptedMail.newBuilder()
                    .setEnvelopeFrom(item.envelopeFrom())
                    .setVerdicts(item.verdicts())
                    .setFiled(FiledCopy.newBuilder()
                            .setOutgoing(folder.takes(item.outgoing()) ? item.outgoing() : folder.outgoing())
                            .addAllLabels(folder.labels())
                            .setRead(item.message().getFlagsList().contains(FolderMessages.SEEN)));
            try (InputStream bytes = rawMail.open(item.raw())) {
                mails.addAll(rawMail.keep(bytes, id, List.of()).records(mail, id, List.of(stamp)));
            }
        }
        intake.get().takeAll(mails);
        return mails;
    }

    private Uni<Filed> describe(
            MailFolder folder, MailFolder.Counters counters, List<FolderMessages.Whole> items, List<UUID> ids) {
        List<FolderMessage> messages = IntStream.range(0, ids.size())
                .mapToObj(i -> items.get(i).message().toBuilder()
                        .setEmailId(ids.get(i).toString())
                        .build())
                .toList();
        return FolderMessages.write(database, messages)
                .chain(() -> FolderMessages.of(folder).withIds(ids).list(database, ids.size()))
                .map(filed -> {
                    if (filed.size() < ids.size()) {
                        throw Refusal.notFound("The mailbox or the message was deleted meanwhile.");
                    }
                    return new Filed(
                            counters.uidValidity(),
                            filed.stream()
                                    .sorted(Comparator.comparing(message -> ids.indexOf(FolderMessages.idOf(message))))
                                    .map(FolderMessage::getUid)
                                    .toList());
                });
    }
}
