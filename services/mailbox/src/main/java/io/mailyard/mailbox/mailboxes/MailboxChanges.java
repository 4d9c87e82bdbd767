package io.mailyard.mailbox.mailboxes;

import io.mailyard.async.Unis;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.mailbox.store.BulkChanges;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import io.mailyard.proto.mailbox.UpdateMailboxResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.UUID;

/** Changes and deletes mailboxes. Either holds for all of a mailbox's mail by the time of the answer. */
@Singleton
record MailboxChanges(
        MailboxRepository mailboxes,
        RuleRepository rules,
        AddressTable addresses,
        EntityDatabase database,
        MailboxOutbox outbox,
        BulkChangeWriter bulkChanges) {
    Uni<UpdateMailboxResponse> update(UpdateMailboxRequest request) {
        return database.transaction(transaction -> mailboxes
                        .locked(transaction, request.getCaller(), request.getMailbox())
                        .chain(mailbox -> update(transaction, mailbox, request)))
                .call(answer -> request.hasRetentionSeconds()
                        ? bulkChanges.begin(UUID.fromString(answer.getMailbox().getId()))
                        : Unis.done());
    }

    Uni<Void> delete(Caller caller, MailboxRef ref) {
        return database.transaction(transaction -> mailboxes
                        .locked(transaction, caller, ref)
                        .call(mailbox -> addresses.outdate(mailbox, transaction))
                        .call(mailbox -> outbox.announce(
                                transaction,
                                Outbox.change(ChangeType.CHANGE_TYPE_MAILBOX_DELETED, mailbox.accountId)
                                        .setSubjectId(mailbox.id.toString())))
                        .call(mailboxes::delete)
                        .call(mailbox -> holdWriters(transaction, mailbox))
                        .call(mailbox -> BulkChanges.deleteAll(transaction, mailbox.id)))
                .chain(mailbox -> bulkChanges.begin(mailbox.id));
    }

    private Uni<UpdateMailboxResponse> update(Transaction transaction, Mailbox mailbox, UpdateMailboxRequest request) {
        boolean wasWhitelist = mailbox.whitelist;
        Long earlierRetention = mailbox.retentionSeconds;
        mailbox.apply(request);
        UpdateMailboxResponse.Builder answer = UpdateMailboxResponse.newBuilder()
                .setMailbox(mailbox.describe(request.getCaller().getPlan()));
        return addresses
                .outdate(mailbox, transaction)
                .call(() -> wasWhitelist == mailbox.whitelist
                        ? Unis.done()
                        : rules.countActive(mailbox.id, !mailbox.whitelist).invoke(answer::setRedundantRules))
                .call(() -> Objects.equals(earlierRetention, mailbox.retentionSeconds)
                        ? Unis.done()
                        : holdWriters(transaction, mailbox)
                                .chain(() ->
                                        BulkChanges.setRetention(transaction, mailbox.id, mailbox.retentionSeconds)))
                .replaceWith(answer::build);
    }

    // Writing the mailbox's row keeps its writers out. So an email is either stored already and covered by the bulk
    // change, or stored later by a writer that sees the changed mailbox. New mail waits from there until the commit.
    private Uni<Void> holdWriters(Transaction transaction, Mailbox mailbox) {
        return BulkChanges.holdSteps(transaction, mailbox.id).chain(mailboxes::flush);
    }
}
