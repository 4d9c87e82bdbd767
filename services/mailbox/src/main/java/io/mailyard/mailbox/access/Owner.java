package io.mailyard.mailbox.access;

import io.mailyard.proto.mail.Recipient;
import io.vertx.mutiny.sqlclient.Row;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Whose an email is, as stamped at RCPT. Disposable mail has no account. */
public record Owner(@Nullable UUID accountId) {
    /** The same in {@code emails} and {@code tombstones}. */
    public static final String COLUMNS = "account_id";

    public static Owner of(Recipient recipient) {
        return new Owner(recipient.getAccountId().isEmpty() ? null : UUID.fromString(recipient.getAccountId()));
    }

    public static Owner of(Row row) {
        return new Owner(row.getUUID("account_id"));
    }
}
