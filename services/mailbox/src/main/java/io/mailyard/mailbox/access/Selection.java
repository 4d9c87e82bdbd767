package io.mailyard.mailbox.access;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.database.Sql;
import java.util.UUID;

/** Emails that a caller may see. Only {@link Access} makes one, and every list and bulk delete needs one. */
public final class Selection {
    private final Owner owner;
    private final String mailboxAddress;
    private final Sql where;
    private final boolean wholeMailbox;

    private Selection(Owner owner, String mailboxAddress, Sql where, boolean wholeMailbox) {
        this.wholeMailbox = wholeMailbox;
        this.owner = owner;
        this.mailboxAddress = mailboxAddress;
        this.where = where;
    }

    static Selection ownedBy(Owner owner) {
        if (owner.mailboxId() != null) {
            return ofMailbox(owner, "");
        }
        Sql account =
                owner.accountId() == null ? Sql.of("account_id is null") : Sql.of("account_id = ?", owner.accountId());
        return new Selection(
                owner,
                "",
                owner.workspaceId() == null ? account : account.add("and workspace_id = ?", owner.workspaceId()),
                false);
    }

    static Selection ofMailbox(Owner owner, String address) {
        return new Selection(owner, address, Sql.of("mailbox_id = ?", owner.mailboxId()), true);
    }

    Selection sentTo(Address address) {
        return and("mailbox_id is null and address = ?", address.base()).tagged(address.tag());
    }

    Selection tagged(String tag) {
        return tag.isEmpty() ? this : and("lower(tag collate pg_c_utf8) = lower(? collate pg_c_utf8)", tag);
    }

    Selection on(DomainName domain) {
        return and("split_part(address, '@', 2) = ?", domain.ascii());
    }

    public Owner owner() {
        return owner;
    }

    /** Empty unless this is the mail of a mailbox that was named by one of its addresses. */
    public String mailboxAddress() {
        return mailboxAddress;
    }

    /** Whether this is all the mail of the owner's mailbox, and nothing else. */
    public boolean isWholeMailbox() {
        return wholeMailbox;
    }

    /** Like {@link #condition}, without the emails that a contact rule blocked. */
    public Sql shown() {
        return Sql.of("? and not blocked", condition());
    }

    Selection inThread(UUID thread) {
        return and("thread_id = ?", thread);
    }

    /** A condition on {@code mailbox.emails}. */
    public Sql condition() {
        // Expired mail is gone from this moment, not from when the sweeper comes by.
        return Sql.of("? and (expires_at is null or expires_at > now())", where);
    }

    private Selection and(String condition, Object value) {
        return new Selection(owner, mailboxAddress, Sql.of("? and " + condition, where, value), false);
    }
}
