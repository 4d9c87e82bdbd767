package io.mailyard.mailbox.access;

import io.mailyard.database.Sql;
import io.mailyard.proto.mail.Recipient;

/** Emails that a caller may see. Only {@link Access} makes one, and every list and bulk delete needs one. */
public final class Selection {
    private final Recipient recipient;

    Selection(Recipient recipient) {
        this.recipient = recipient;
    }

    /** A condition on {@code mailbox.emails}. */
    public Sql condition() {
        // Expired mail is gone from this moment, not from when the sweeper comes by.
        Sql sql = Sql.of("(expires_at is null or expires_at > now())")
                .add("and address = ?", recipient.getAddress())
                .add(
                        "and account_id is not distinct from ?",
                        Owner.of(recipient).accountId());
        if (!recipient.getTag().isEmpty()) {
            sql.add("and lower(tag collate pg_c_utf8) = lower(? collate pg_c_utf8)", recipient.getTag());
        }
        return sql;
    }
}
