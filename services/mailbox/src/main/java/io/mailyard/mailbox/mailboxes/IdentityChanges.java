package io.mailyard.mailbox.mailboxes;

import io.mailyard.async.Unis;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Refusal;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.IdentityInfo;
import io.mailyard.proto.mailbox.UpdateIdentityRequest;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Changes and deletes an identity, and its mailbox in the same transaction. */
@Singleton
record IdentityChanges(
        IdentityRepository identities,
        MailboxRepository mailboxes,
        MailboxChanges mailboxChanges,
        EntityDatabase database,
        MailboxOutbox outbox) {
    Uni<IdentityInfo> update(UpdateIdentityRequest change) {
        Caller caller = change.getCaller();
        return database.transaction(transaction -> locked(transaction, caller, change.getHandle())
                .call(identity -> !change.hasNewHandle() || identity.handle.equals(change.getNewHandle())
                        ? Unis.done()
                        : identities.checkFree(caller, change.getNewHandle()))
                .call(identity -> outbox.audit(
                        transaction,
                        AuditAction.IDENTITY_UPDATED
                                .by(caller, identity.handle)
                                .setDetail(change.hasNewHandle() ? "handle: " + change.getNewHandle() : "")))
                .invoke(identity -> identity.apply(change))
                .chain(identity -> mailboxes
                        .ofIdentity(identity)
                        .call(mailbox -> follow(transaction, mailbox, change))
                        .map(mailbox -> identity.describe(mailbox, caller.getPlan()))));
    }

    Uni<Void> delete(Caller caller, String handle) {
        return database.transaction(transaction -> locked(transaction, caller, handle)
                .call(identity -> outbox.audit(transaction, AuditAction.IDENTITY_DELETED.by(caller, identity.handle)))
                .call(identity -> outbox.announce(
                        transaction,
                        Outbox.change(ChangeType.CHANGE_TYPE_IDENTITY_DELETED, identity.accountId)
                                .setSubjectId(identity.id.toString())))
                .call(identity -> mailboxes
                        .ofIdentity(identity)
                        .chain(mailbox -> mailbox != null && identity.ownsMailbox
                                ? mailboxChanges.delete(transaction, caller, mailbox)
                                : Unis.done()))
                .chain(identities::delete));
    }

    private Uni<Identity> locked(Transaction transaction, Caller caller, String handle) {
        return mailboxes.lockAccount(transaction, caller).chain(() -> identities.named(caller, handle));
    }

    private Uni<Void> follow(Transaction transaction, @Nullable Mailbox mailbox, UpdateIdentityRequest change) {
        if (mailbox == null && change.hasWhitelist()) {
            throw Refusal.invalid("The identity has no mailbox, and so no filter mode.");
        }
        UpdateMailboxRequest.Builder update = UpdateMailboxRequest.newBuilder().setCaller(change.getCaller());
        if (change.hasDisplayName()) {
            update.setDisplayName(change.getDisplayName());
        }
        if (change.hasWhitelist()) {
            update.setWhitelist(change.getWhitelist());
        }
        return mailbox == null || !(update.hasDisplayName() || update.hasWhitelist())
                ? Unis.done()
                : mailboxChanges.update(transaction, mailbox, update.build()).replaceWithVoid();
    }
}
