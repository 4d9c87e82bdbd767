package io.mailyard.mailbox.access;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.database.Sql;
import java.util.UUID;

/** Emails that a caller may see. Only {@link Access} makes one, and every list and bulk delete needs one. */
public final class Selection {
    private final Sql where;
    private final String mailboxAddress;

    private Selection(Sql where) {
        this(where, "");
    }

    private Selection(Sql where, String mailboxAddress) {
        this.where = where;
        this.mailboxAddress = mailboxAddress;
    }

    static Selection ownedBy(Owner owner) {
        if (owner.mailboxId() != null) {
            return new Selection(Sql.of("mailbox_id = ?", owner.mailboxId()));
        }
        Sql account =
                owner.accountId() == null ? Sql.of("account_id is null") : Sql.of("account_id = ?", owner.accountId());
        return new Selection(
                owner.workspaceId() == null ? account : account.add("and workspace_id = ?", owner.workspaceId()));
    }

    static Selection ofMailbox(UUID id, String address) {
        return new Selection(Sql.of("mailbox_id = ?", id), address);
    }

    Selection sentTo(Address address) {
        return new Selection(Sql.of("? and mailbox_id is null and address = ?", where, address.base()))
                .tagged(address.tag());
    }

    Selection tagged(String tag) {
        return tag.isEmpty()
                ? this
                : new Selection(
                        Sql.of("? and lower(tag collate pg_c_utf8) = lower(? collate pg_c_utf8)", where, tag),
                        mailboxAddress);
    }

    Selection on(DomainName domain) {
        return new Selection(Sql.of("? and split_part(address, '@', 2) = ?", where, domain.ascii()));
    }

    /** Empty unless this is the mail of a mailbox that was named by one of its addresses. */
    public String mailboxAddress() {
        return mailboxAddress;
    }

    /** A condition on {@code mailbox.emails}. */
    public Sql condition() {
        // Expired mail is gone from this moment, not from when the sweeper comes by.
        return Sql.of("? and (expires_at is null or expires_at > now())", where);
    }
}
