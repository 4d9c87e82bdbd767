package io.mailyard.mailbox.mailboxes;

import io.mailyard.mailbox.store.Owner;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The mailbox, workspace or account whose rules a call is about.
 *
 * @param name for the audit log
 */
record RuleHolder(
        UUID id, Owner owner, String name, @Nullable UUID identityId) {
    static RuleHolder of(Mailbox mailbox) {
        return new RuleHolder(
                mailbox.id,
                new Owner(mailbox.accountId, mailbox.workspaceId, mailbox.id),
                mailbox.address,
                mailbox.identityId);
    }

    /** The workspace that the caller is confined to, or else its account. */
    static RuleHolder scopeOf(Caller caller) {
        if (!Callers.mayApprove(caller)) {
            throw Refusal.forbidden("A mailbox's key cannot manage rules.");
        }
        String id = Callers.actsForAccount(caller) ? caller.getAccountId() : caller.getWorkspaceId();
        return new RuleHolder(
                UUID.fromString(id), Owner.of(caller.getAccountId(), caller.getWorkspaceId(), ""), id, null);
    }
}
