package io.mailyard.mailbox.store;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.database.Sql;
import java.util.Collection;
import java.util.UUID;

/** A set of stored emails. For a request, only {@code Access} selects by owner, so it holds just what the caller may see. */
public final class Selection {
    /** When an email expires. A {@link BulkChanges bulk change} holds before it has been written to the row. */
    static final String EXPIRY = "(case when mailbox_id in (select mailbox_id from mailbox.bulk_changes)"
            + " then mailbox.changed_expiry(mailbox_id, position, expires_at) else expires_at end)";

    /** Expired mail is gone from this moment, not from when the sweep comes by. */
    static final String LIVE = "((" + EXPIRY + " <= now()) is not true)";

    private final Owner owner;
    private final String mailboxAddress;
    private final Sql where;
    private final boolean wholeMailbox;

    private Selection(Owner owner, String mailboxAddress, Sql where, boolean wholeMailbox) {
        this.owner = owner;
        this.mailboxAddress = mailboxAddress;
        this.where = where;
        this.wholeMailbox = wholeMailbox;
    }

    public static Selection ownedBy(Owner owner) {
        if (owner.mailboxId() != null) {
            return ofMailbox(owner, "");
        }
        Sql account =
                owner.accountId() == null ? Sql.of("account_id is null") : Sql.of("account_id = ?", owner.accountId());
        Selection all = new Selection(owner, "", account, false);
        return owner.workspaceId() == null ? all : all.and("workspace_id = ?", owner.workspaceId());
    }

    public static Selection ofMailbox(Owner owner, String address) {
        return new Selection(owner, address, Sql.of("mailbox_id = ?", owner.mailboxId()), true);
    }

    /** For emails that have been found, and checked, one by one. */
    public static Selection ofIds(Collection<UUID> ids) {
        return new Selection(Owner.NOBODY, "", Sql.of("id = any(?)", Sql.uuids(ids)), false);
    }

    public Selection sentTo(Address address) {
        return and("mailbox_id is null and address = ?", address.base()).tagged(address.tag());
    }

    public Selection tagged(String tag) {
        return tag.isEmpty() ? this : and("lower(tag collate pg_c_utf8) = lower(? collate pg_c_utf8)", tag);
    }

    public Selection on(DomainName domain) {
        return and("split_part(address, '@', 2) = ?", domain.ascii());
    }

    public Selection inThread(UUID thread) {
        return and("thread_id = ?", thread);
    }

    public Selection before(long position) {
        return and("position < ?", position);
    }

    public Selection ofTransactions(Collection<UUID> ids) {
        return and("transaction_id = any(?)", Sql.uuids(ids));
    }

    /** Without the emails that a contact rule blocked. */
    public Selection shown() {
        return and("not blocked");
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

    Sql condition() {
        return Sql.of("? and " + LIVE, where);
    }

    /**
     * For emails that another condition finds, such as those of one thread. No index serves it. Before a table's first
     * analyze, PostgreSQL would otherwise read the whole mailbox's index for each thread.
     */
    Sql filter() {
        return Sql.of("(?) is true and " + LIVE, where);
    }

    Sql conditionWithExpired() {
        return where;
    }

    private Selection and(String condition, Object... values) {
        return new Selection(owner, mailboxAddress, Sql.of("? and", where).add(condition, values), false);
    }
}
