package io.mailyard.mailbox.mailboxes;

import io.mailyard.async.Unis;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.mailbox.store.EmailUpdates;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.mailbox.store.Positions;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import io.mailyard.proto.mailbox.UpdateMailboxResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;

/** Changes and deletes mailboxes. */
@Singleton
record MailboxChanges(
        MailboxRepository mailboxes,
        RuleRepository rules,
        AddressTable addresses,
        EntityDatabase database,
        MailboxOutbox outbox) {
    Uni<UpdateMailboxResponse> update(UpdateMailboxRequest request) {
        return database.transaction(transaction -> mailboxes
                .locked(transaction, request.getCaller(), request.getMailbox())
                .chain(mailbox -> {
                    boolean wasWhitelist = mailbox.whitelist;
                    Long earlierRetention = mailbox.retentionSeconds;
                    mailbox.apply(request);
                    UpdateMailboxResponse.Builder answer = UpdateMailboxResponse.newBuilder()
                            .setMailbox(mailbox.describe(request.getCaller().getPlan()));
                    return addresses
                            .outdate(mailbox, transaction)
                            .call(() -> Objects.equals(earlierRetention, mailbox.retentionSeconds)
                                    ? Unis.done()
                                    : applyRetention(transaction, mailbox))
                            .call(() -> wasWhitelist == mailbox.whitelist
                                    ? Unis.done()
                                    : rules.countActive(mailbox.id, !mailbox.whitelist)
                                            .invoke(answer::setRedundantRules))
                            .replaceWith(answer::build);
                }));
    }

    /** The mail of all but a large mailbox is gone by the answer. The announced change has the rest removed. */
    Uni<Integer> delete(Caller caller, MailboxRef ref) {
        return database.transaction(transaction -> mailboxes
                        .locked(transaction, caller, ref)
                        .call(mailbox -> addresses.outdate(mailbox, transaction))
                        .call(mailbox -> outbox.announce(
                                transaction,
                                Outbox.change(ChangeType.CHANGE_TYPE_MAILBOX_DELETED, mailbox.accountId)
                                        .setSubjectId(mailbox.id.toString())))
                        .call(mailboxes::delete))
                .chain(mailbox -> Removal.removeOneStep(database, mailOf(mailbox))
                        .onFailure()
                        .recoverWithItem(0));
    }

    // Mail is either stored already and changed here, or stored after the commit and under the new terms.
    private static Uni<Integer> applyRetention(Transaction transaction, Mailbox mailbox) {
        return Positions.holdWriters(transaction, List.of(mailbox.accountId.toString()))
                .chain(() -> EmailUpdates.setRetention(transaction, mailOf(mailbox), mailbox.retentionSeconds));
    }

    private static Selection mailOf(Mailbox mailbox) {
        return Selection.ownedBy(new Owner(mailbox.accountId, mailbox.workspaceId, mailbox.id));
    }
}
