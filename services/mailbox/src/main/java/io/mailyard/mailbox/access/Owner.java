package io.mailyard.mailbox.access;

import io.mailyard.platform.Callers;
import io.mailyard.platform.Ids;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.Recipient;
import io.vertx.mutiny.sqlclient.Row;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Whose an email is, as stamped at RCPT. Disposable mail has no account, and catch-all mail no mailbox. */
public record Owner(
        @Nullable UUID accountId,
        @Nullable UUID workspaceId,
        @Nullable UUID mailboxId) {
    /** The same in {@code emails} and {@code tombstones}. */
    public static final String COLUMNS = "account_id, workspace_id, mailbox_id";

    static final Owner NOBODY = new Owner(null, null, null);

    public static Owner of(Recipient recipient) {
        return new Owner(
                Ids.orNull(recipient.getAccountId()),
                Ids.orNull(recipient.getWorkspaceId()),
                Ids.orNull(recipient.getMailboxId()));
    }

    public static Owner of(Row row) {
        return new Owner(row.getUUID("account_id"), row.getUUID("workspace_id"), row.getUUID("mailbox_id"));
    }

    /** As far as the token reaches. */
    static Owner of(Caller caller) {
        return new Owner(
                Callers.account(caller), Ids.orNull(caller.getWorkspaceId()), Ids.orNull(caller.getMailboxId()));
    }

    static Owner account(UUID accountId) {
        return new Owner(accountId, null, null);
    }
}
