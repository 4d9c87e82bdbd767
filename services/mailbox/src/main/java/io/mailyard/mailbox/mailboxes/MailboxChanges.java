package io.mailyard.mailbox.mailboxes;

import io.mailyard.async.Unis;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.mailbox.store.BulkChanges;
import io.mailyard.model.AuditAction;
import io.mailyard.model.SendModes;
import io.mailyard.proto.audit.AuditEvent;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import io.mailyard.proto.mailbox.UpdateMailboxResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
                        .call(mailbox -> delete(transaction, caller, mailbox)))
                .chain(mailbox -> bulkChanges.begin(mailbox.id));
    }

    /** The transaction must hold the account's lock. */
    Uni<Void> delete(Transaction transaction, Caller caller, Mailbox mailbox) {
        return addresses
                .outdate(mailbox, transaction)
                .call(() -> outbox.announce(
                        transaction,
                        Outbox.change(ChangeType.CHANGE_TYPE_MAILBOX_DELETED, mailbox.accountId)
                                .setSubjectId(mailbox.id.toString())))
                .call(() -> outbox.audit(
                        transaction,
                        AuditAction.MAILBOX_DELETED.by(caller, mailbox.address).setDetail("id: " + mailbox.id)))
                .call(() -> holdWriters(transaction, mailbox))
                .call(() -> BulkChanges.deleteAll(transaction, mailbox.id))
                .call(() -> mailboxes.delete(mailbox));
    }

    /** Likewise. */
    Uni<UpdateMailboxResponse> update(Transaction transaction, Mailbox mailbox, UpdateMailboxRequest request) {
        boolean wasWhitelist = mailbox.whitelist;
        Long earlierRetention = mailbox.retentionSeconds;
        mailbox.apply(request);
        AuditEvent.Builder event = AuditAction.MAILBOX_UPDATED
                .by(request.getCaller(), mailbox.address)
                .setDetail(changesIn(request, mailbox));
        UpdateMailboxResponse.Builder answer = UpdateMailboxResponse.newBuilder()
                .setMailbox(mailbox.describe(request.getCaller().getPlan()));
        return addresses
                .outdate(mailbox, transaction)
                .call(() -> outbox.audit(transaction, event))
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

    // Owners keep what they like in metadata, so its values stay out of the audit log.
    private static String changesIn(UpdateMailboxRequest request, Mailbox changed) {
        return Stream.of(
                        request.hasDisplayName() ? "display_name: " + changed.displayName : "",
                        request.hasWhitelist() ? "filter_mode: " + (changed.whitelist ? "whitelist" : "blacklist") : "",
                        request.hasSendMode() ? "send_mode: " + SendModes.word(request.getSendMode()) : "",
                        request.hasPaused() ? "status: " + (changed.paused ? "paused" : "active") : "",
                        request.hasRetentionSeconds() ? "retention_seconds: " + changed.retentionSeconds : "",
                        request.getMetadata().getFieldsCount() > 0 || request.getClearMetadataFirst() ? "metadata" : "")
                .filter(change -> !change.isEmpty())
                .collect(Collectors.joining(", "));
    }

    // Writing the mailbox's row keeps its writers out. So an email is either stored already and covered by the bulk
    // change, or stored later by a writer that sees the changed mailbox. New mail waits from there until the commit.
    private Uni<Void> holdWriters(Transaction transaction, Mailbox mailbox) {
        return BulkChanges.holdSteps(transaction, mailbox.id).chain(mailboxes::flush);
    }
}
