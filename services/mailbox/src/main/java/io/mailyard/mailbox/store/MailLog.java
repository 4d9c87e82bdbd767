package io.mailyard.mailbox.store;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.database.BulkInsert;
import io.mailyard.database.LogTable;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.model.Texts;
import io.mailyard.model.Times;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes the mail log. The arrival of an email that is still stored has no entry here: its own row stands for it, and is
 * copied here when the email is removed or released. So storing mail writes nothing more.
 */
public final class MailLog {
    /** The entries about mail that belongs to no account, or was never taken, are capped. */
    public static final LogTable TABLE = new LogTable("mailbox.mail_log", "account_id is null or email_id is null");

    static final String COLUMNS = "at, id, outcome, address, tag, " + Owner.COLUMNS
            + ", envelope_from, client_ip, transaction_id, email_id, message_id, detail";

    /** The columns of {@code emails} that {@link #arrivalsOf} and {@link #removalsOf} read. */
    static final String SOURCE = "id, position, blocked, outgoing, address, tag, " + Owner.COLUMNS
            + ", envelope_from, client_ip, transaction_id, message_id, log_detail";

    private static final int LONGEST_TEXT = 998;

    /**
     * Which mail an entry is about.
     *
     * @param emailId null if the owner has no email of it
     */
    public record Mail(
            Owner owner,
            String envelopeFrom,
            String clientIp,
            @Nullable UUID transactionId,
            @Nullable UUID emailId,
            String messageId) {}

    /** Adding one with the same time and id again changes nothing. The recipient is as it was written, and may be no address. */
    public record Entry(Instant at, UUID id, Outcome outcome, String recipient, Mail mail, String detail) {
        private Optional<Address> address() {
            try {
                return Optional.of(Address.parse(recipient));
            } catch (AddressException e) {
                return Optional.empty();
            }
        }
    }

    private static final BulkInsert<Entry> INSERT = BulkInsert.<Entry>into("mailbox.mail_log")
            .bigint("at", entry -> Times.toPosition(entry.at()))
            .uuid("id", Entry::id)
            .text("outcome", entry -> entry.outcome().word())
            .text(
                    "address",
                    entry -> entry.address().map(Address::base).orElse(Texts.start(cut(entry.recipient()), 320)))
            .text("tag", entry -> entry.address().map(Address::tag).orElse(""))
            .uuid("account_id", entry -> entry.mail().owner().accountId())
            .uuid("workspace_id", entry -> entry.mail().owner().workspaceId())
            .uuid("mailbox_id", entry -> entry.mail().owner().mailboxId())
            .text("envelope_from", entry -> cut(entry.mail().envelopeFrom()))
            .text("client_ip", entry -> entry.mail().clientIp())
            .uuid("transaction_id", entry -> entry.mail().transactionId())
            .uuid("email_id", entry -> entry.mail().emailId())
            .text("message_id", entry -> cut(entry.mail().messageId()))
            .text("detail", entry -> cut(entry.detail()));

    private MailLog() {}

    public static Uni<Void> add(SqlExecutor database, List<Entry> entries) {
        return INSERT.run(database, entries, "on conflict do nothing");
    }

    /** The mail whose sender's copy has this id, as its sending was logged. */
    public static Uni<Optional<Mail>> sentAs(SqlExecutor database, UUID emailId) {
        return Sql.of("select " + COLUMNS + " from mailbox.mail_log")
                .add("where transaction_id = ? and outcome = 'sent' limit 1", emailId)
                .first(
                        database,
                        row -> new Mail(
                                Owner.of(row),
                                row.getString("envelope_from"),
                                row.getString("client_ip"),
                                emailId,
                                emailId,
                                row.getString("message_id")));
    }

    /** A query for the entries of the emails' arrivals. A sent copy has none: its sending is logged for each recipient. */
    static String arrivalsOf(String emails) {
        return "select position as at, id, case when blocked then 'blocked' else 'stored' end as outcome, address, tag, "
                + Owner.COLUMNS + ", envelope_from, client_ip, transaction_id, id as email_id, message_id,"
                + " log_detail as detail from " + emails + " where not outgoing or log_detail <> ''";
    }

    /** A query for the entries of the emails' removals. Each row also has {@code expired_at}, as a tombstone does. */
    static Sql removalsOf(String emails, String whyDeleted) {
        return Sql.of("select greatest(position + 1, (extract(epoch from now()) * 1000000)::bigint), id,")
                .add("case when expired_at > 'epoch' then 'expired' else 'deleted' end, address, tag, " + Owner.COLUMNS)
                .add(", envelope_from, client_ip, transaction_id, id, message_id,")
                .add(
                        "case when expired_at > 'epoch' then 'Its retention ended.' else ?::text end from " + emails,
                        whyDeleted);
    }

    /** Strangers choose these texts. */
    static String cut(String text) {
        return Texts.start(text, LONGEST_TEXT).replace("\0", "");
    }
}
