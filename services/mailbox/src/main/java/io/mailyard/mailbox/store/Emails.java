package io.mailyard.mailbox.store;

import io.mailyard.address.Address;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.mail.Email;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Inserts emails, and finds them by their ids. */
public final class Emails {

    private Emails() {}

    public static Uni<Void> insert(Transaction transaction, List<NewEmail> emails) {
        return EmailColumns.INSERT.run(transaction, emails);
    }

    /** Those of the ids that are stored, or were and have been removed. */
    public static Uni<Set<UUID>> known(SqlExecutor database, List<UUID> emails) {
        // One statement, so one snapshot: an email that is being deleted is found in one table or the other.
        return Sql.of("select id from mailbox.emails where id = any(?)", Sql.uuids(emails))
                .add("union all select id from mailbox.tombstones where id = any(?)", Sql.uuids(emails))
                .list(database, EmailColumns.ID.reader)
                .map(Set::copyOf);
    }

    /** Those that have not expired, oldest first. */
    public static <T> Uni<List<WithOwner<T>>> findLive(
            SqlExecutor database, Collection<UUID> ids, EmailColumns<T> columns) {
        return ids.isEmpty()
                ? Uni.createFrom().item(List.of())
                : Sql.of("select " + columns.names + ", " + Owner.COLUMNS + " from mailbox.emails")
                        .add("where ? order by position", Selection.ofIds(ids).condition())
                        .list(database, row -> new WithOwner<>(Owner.of(row), columns.reader.apply(row)));
    }

    /** Those of the ids that have a row, expired or not. */
    public static Uni<List<UUID>> storedAmong(SqlExecutor database, Collection<UUID> ids) {
        return Sql.of("select id from mailbox.emails where id = any(?)", Sql.uuids(ids))
                .list(database, EmailColumns.ID.reader);
    }

    /** Those of the import keys that name a mail which this inbox has. An email that was not imported has its id for a key. */
    public static Uni<List<UUID>> importedAmong(SqlExecutor database, WithOwner<String> inbox, List<UUID> keys) {
        Selection owned = Selection.ownedBy(inbox.owner());
        Selection all = owned.isWholeMailbox() ? owned : owned.sentTo(Address.parse(inbox.value()));
        return Sql.of("select coalesce(import_key, id) from mailbox.emails")
                .add("where (import_key = any(?) or id = any(?)) and ?", Sql.uuids(keys), Sql.uuids(keys), all.filter())
                .list(database, row -> row.getUUID(0));
    }

    /** The mailbox's emails that have these unique Message-IDs, or these stand-ins for one. In that order, and without texts. */
    public static Uni<List<Email>> withMessageIds(SqlExecutor database, Selection mailbox, List<String> messageIds) {
        List<UUID> named = messageIds.stream()
                .flatMap(id -> UniqueIds.emailOf(id).stream())
                .toList();
        Object keys = Sql.uuids(messageIds, id -> ThreadMember.keyOf(mailbox.owner(), "", id));
        return Sql.of(
                        "select " + EmailColumns.EMAIL.names
                                + " from mailbox.emails where ? and id = any(?::uuid[] || array(",
                        mailbox.filter(),
                        Sql.uuids(named))
                .add(
                        "select one.id from unnest(?::uuid[]) as wanted, lateral (select id from mailbox.thread_keys",
                        keys)
                .add(
                        "join mailbox.emails on id = email_id where key = wanted and thread_keys[1] = wanted and not repeated")
                .add("and " + Selection.LIVE + " order by position limit 1) one))")
                .list(database, row -> withoutTexts(EmailColumns.email(row)))
                .map(found -> messageIds.stream()
                        .flatMap(id -> found.stream()
                                .filter(email -> isNamedBy(id, email))
                                .limit(1))
                        .toList());
    }

    // An email with no Message-ID of its own has its parent's for a first key.
    private static boolean isNamedBy(String messageId, Email email) {
        return UniqueIds.emailOf(messageId)
                .map(id -> id.toString().equals(email.getSummary().getId()))
                .orElseGet(() -> email.getUniqueMessageId().equals(messageId));
    }

    private static Email withoutTexts(Email email) {
        return email.toBuilder()
                .setContent(email.getContent().toBuilder()
                        .clearTextBody()
                        .clearHtmlBody()
                        .clearTextStart()
                        .clearHeaders())
                .build();
    }
}
