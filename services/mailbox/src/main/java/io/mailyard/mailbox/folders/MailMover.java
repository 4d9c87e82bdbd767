package io.mailyard.mailbox.folders;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Transaction;
import io.mailyard.mailbox.content.Labels;
import io.mailyard.mailbox.store.EmailUpdates;
import io.mailyard.mailbox.store.FolderMessages;
import io.mailyard.mailbox.store.MailFolder;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.model.Ids;
import io.mailyard.proto.mailbox.FolderMessage;
import io.mailyard.proto.mailbox.RelabelResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;

/** Moves messages to a folder by changing their labels. */
@Singleton
record MailMover(Database database, MailAppender appender) {
    Uni<RelabelResponse> move(FolderMessages messages, MailFolder to) {
        // The folder is locked before the emails, as everywhere, by numbering it.
        return appender.numberNewMail(to)
                .chain(() -> database.transaction(transaction -> to.numberNewMail(transaction)
                        .chain(() -> messages.fitting(to).lock(transaction))
                        .chain(moving -> relabel(transaction, moving, to))));
    }

    private static Uni<RelabelResponse> relabel(Transaction transaction, List<FolderMessage> moving, MailFolder to) {
        List<UUID> ids = moving.stream().map(FolderMessages::idOf).toList();
        List<String> removed = MailFolder.LABELS.stream()
                .filter(label -> !label.equals(to.label()))
                .toList();
        RelabelResponse.Builder answer = RelabelResponse.newBuilder();
        return EmailUpdates.label(transaction, Selection.ofIds(ids), to.labels(), removed, null)
                .invoke(most -> {
                    if (most > Labels.MOST) {
                        throw Labels.tooMany();
                    }
                })
                .chain(() -> Unis.repeatWhile(
                        () -> to.numberNewMail(transaction)
                                .map(counters -> counters.orElseThrow(() -> Ids.unknown("mailbox")))
                                .invoke(counters -> answer.setUidValidity(counters.uidValidity())),
                        counters -> !counters.complete()))
                .chain(() -> FolderMessages.of(to).withIds(ids).list(transaction, ids.size()))
                .map(moved -> {
                    Map<String, Integer> oldUids =
                            moving.stream().collect(Collectors.toMap(FolderMessage::getEmailId, FolderMessage::getUid));
                    moved.forEach(
                            message -> answer.addOldUids(Objects.requireNonNull(oldUids.get(message.getEmailId())))
                                    .addNewUids(message.getUid()));
                    return answer.build();
                });
    }
}
