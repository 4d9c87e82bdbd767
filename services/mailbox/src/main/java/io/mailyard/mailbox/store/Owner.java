package io.mailyard.mailbox.store;

import io.mailyard.model.Ids;
import io.mailyard.proto.mail.Recipient;
import io.vertx.sqlclient.Row;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Whose an email is, as stamped at RCPT. Disposable mail has no account, and catch-all mail no mailbox. */
public record Owner(
        @Nullable UUID accountId,
        @Nullable UUID workspaceId,
        @Nullable UUID mailboxId) {
    /** The same in {@code emails}, {@code tombstones} and {@code drafts}. */
    public static final String COLUMNS = "account_id, workspace_id, mailbox_id";

    public static final Owner NOBODY = new Owner(null, null, null);

    public static Owner of(Recipient recipient) {
        return of(recipient.getAccountId(), recipient.getWorkspaceId(), recipient.getMailboxId());
    }

    /** From protobuf fields, where empty means none. */
    public static Owner of(String accountId, String workspaceId, String mailboxId) {
        return new Owner(Ids.orNull(accountId), Ids.orNull(workspaceId), Ids.orNull(mailboxId));
    }

    public static Owner of(Row row) {
        return new Owner(row.getUUID("account_id"), row.getUUID("workspace_id"), row.getUUID("mailbox_id"));
    }

    public static Owner account(UUID accountId) {
        return new Owner(accountId, null, null);
    }
}
