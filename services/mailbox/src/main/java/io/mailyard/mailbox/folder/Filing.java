package io.mailyard.mailbox.folder;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Owner;
import io.mailyard.mailbox.archive.ArchiveUse;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.mailbox.intake.Intake;
import io.mailyard.mailbox.retention.Removal;
import io.mailyard.mailbox.thread.Member;
import io.mailyard.platform.Blocking;
import io.mailyard.platform.Callers;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Unis;
import io.mailyard.platform.blobs.RawMail;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.FiledCopy;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mail.Verdicts;
import io.mailyard.proto.mailbox.FolderMessage;
import io.mailyard.routing.Recipients;
import io.mailyard.senders.header.HeaderCollector;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;

/** Stores the mail that a client appends or copies. It skips Kafka, since the client waits for its UIDs. */
@Singleton
final class Filing {
    /** What is to be filed: its bytes, and the flags and date that it gets. */
    record Item(Raw raw, FolderMessage message, String envelopeFrom, Verdicts verdicts) {}

    record Filed(int uidValidity, List<Integer> uids) {}

    private final Pool database;
    // Asked for late: gRPC services are made before the outbox's Kafka channel, which the intake needs.
    private final Provider<Intake> intake;
    private final RawMail rawMail;
    private final Blocking blocking;

    Filing(Pool database, Provider<Intake> intake, RawMail rawMail, Blocking blocking) {
        this.database = database;
        this.intake = intake;
        this.rawMail = rawMail;
        this.blocking = blocking;
    }

    Uni<Filed> file(Caller caller, FolderView folder, List<Item> items) {
        List<String> ids = items.stream().map(item -> Ids.next().toString()).toList();
        Object uuids = ids.stream().map(UUID::fromString).toArray(UUID[]::new);
        return stampOf(caller, folder)
                .chain(stamp -> blocking.call(() -> store(stamp, folder, items, ids)))
                .chain(() -> folder.numberNewMail(database))
                .chain(counters -> describe(folder, counters, items, ids))
                .onFailure()
                .call(() -> Removal.remove(database, Sql.of("id = any(?)", uuids)));
    }

    /** A client files its own copy of what it has just submitted. It gets ours under a new UID, once, and not a second. */
    Uni<Optional<Filed>> claimSentCopy(Caller caller, FolderView folder, Item item) {
        return blocking.call(() -> messageIdOf(item.raw()))
                .chain(messageId -> sentCopy(caller, folder, messageId))
                .chain(found -> found.isEmpty()
                        ? Uni.createFrom().item(Optional.empty())
                        : folder.numberNewMail(database)
                                .call(() -> Sql.of("update mailbox.emails set filed = true where id = ?", found.get())
                                        .update(database))
                                .call(() -> folder.renumber(database, found.get()))
                                .chain(counters -> describe(
                                        folder,
                                        counters,
                                        List.of(item),
                                        List.of(found.get().toString())))
                                .map(Optional::of));
    }

    private Uni<Optional<UUID>> sentCopy(Caller caller, FolderView folder, String messageId) {
        EmailContent ids = EmailContent.newBuilder().setMessageId(messageId).build();
        Owner owner = new Owner(Callers.account(caller), null, folder.mailboxId());
        Object keys = Member.of(Ids.next(), owner, "", ids).keys().toArray(UUID[]::new);
        return Sql.of("select id, content from mailbox.thread_keys join mailbox.emails on id = email_id")
                .add("where key = any(?) and outgoing and not filed order by email_id limit 1", keys)
                .first(database, row -> row)
                .map(found -> found.filter(
                                row -> EmailRows.content(row).getMessageId().equals(messageId))
                        .map(row -> row.getUUID("id")));
    }

    private String messageIdOf(Raw raw) throws IOException {
        try (InputStream mail = rawMail.open(raw)) {
            HeaderCollector header = new HeaderCollector();
            header.collect(ByteBuffer.wrap(mail.readNBytes(HeaderCollector.MAX_BYTES)));
            return header.header().shown().messageId();
        }
    }

    private Uni<Recipient> stampOf(Caller caller, FolderView folder) {
        return Sql.of("select address, retention_seconds from mailbox.mailboxes where id = ?", folder.mailboxId())
                .first(
                        database,
                        row -> Recipients.limitedBy(
                                        caller.getPlan(),
                                        Recipients.keptFor(row.getLong("retention_seconds"), Recipient.newBuilder()))
                                .setAddress(row.getString("address"))
                                .setAccountId(caller.getAccountId())
                                .setWorkspaceId(caller.getWorkspaceId())
                                .setMailboxId(caller.getMailboxId())
                                .build())
                .map(found -> found.orElseThrow(() -> Ids.unknown("mailbox")))
                .call(stamp -> stamp.hasArchiveQuotaBytes() && Recipients.isArchived(stamp)
                        ? ArchiveUse.of(database, Callers.account(caller)).invoke(used -> checkRoom(caller, used))
                        : Unis.done());
    }

    private static void checkRoom(Caller caller, long used) {
        if (used >= caller.getPlan().getArchiveBytes()) {
            throw Refusal.planLimit(caller.getPlan(), caller.getPlan().getArchiveBytes(), used, "archived bytes");
        }
    }

    private List<AcceptedMail> store(Recipient stamp, FolderView folder, List<Item> items, List<String> ids)
            throws IOException {
        List<AcceptedMail> mails = new ArrayList<>();
        for (Item item : items) {
            List<String> id = List.of(ids.get(mails.size()));
            AcceptedMail.Builder mail = AcceptedMail.newBuilder()
                    .setEnvelopeFrom(item.envelopeFrom())
                    .setVerdicts(item.verdicts())
                    .setFiled(FiledCopy.newBuilder()
                            .setOutgoing(folder.outgoing())
                            .setRead(item.message().getFlagsList().contains(Flags.SEEN)));
            try (InputStream bytes = rawMail.open(item.raw())) {
                mails.addAll(rawMail.keep(bytes, id).records(mail, id, List.of(stamp)));
            }
        }
        intake.get().take(mails);
        return mails;
    }

    private Uni<Filed> describe(FolderView folder, FolderView.Counters counters, List<Item> items, List<String> ids) {
        List<FolderMessage> messages = IntStream.range(0, ids.size())
                .mapToObj(i -> items.get(i).message().toBuilder()
                        .setEmailId(ids.get(i))
                        .build())
                .toList();
        Object uuids = ids.stream().map(UUID::fromString).toArray(UUID[]::new);
        return FolderRows.write(database, messages)
                .chain(() -> Sql.of("select uid ? and id = any(?) order by uid", folder.messages(), uuids)
                        .list(database, row -> row.getLong(0).intValue()))
                .map(uids -> {
                    if (uids.size() < ids.size()) {
                        throw Refusal.notFound("The mailbox or the message was deleted meanwhile.");
                    }
                    return new Filed(counters.uidValidity(), uids);
                });
    }
}
