package io.mailyard.mailbox.store;

import io.mailyard.address.Address;
import io.mailyard.database.LogPage;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.common.LogRange;
import io.mailyard.proto.mailbox.MailLogEntry;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.UUID;

/** The entries of the {@link MailLog} that meet some conditions. */
public final class MailLogQuery {
    private final Sql where;

    private MailLogQuery(Sql where) {
        this.where = where;
    }

    public static MailLogQuery ofEverybody() {
        return new MailLogQuery(Sql.of("true"));
    }

    /** The entries with the owner, and the address if it names one, of any of these selections. */
    public static MailLogQuery within(List<Selection> scopes) {
        Sql any = Sql.of("false");
        scopes.forEach(scope -> any.add("or (?)", scope.conditionWithExpired()));
        return new MailLogQuery(Sql.of("(?)", any));
    }

    /** Mail to the address, mail that it sent, and all of the mailbox that has it. A tag narrows it to mail with that tag. */
    public MailLogQuery about(Address address) {
        // Emails are indexed by address only where no mailbox took them.
        MailLogQuery inbox = and(Sql.of("(address = ? and (mailbox_id is null or copied)", address.base())
                .add(
                        "or (copied and lower(envelope_from) = ? and outcome in ('sent', 'deferred', 'delivered', 'bounced')",
                        address.base())
                .add("and (outcome <> 'deferred' or email_id is not null))")
                .add(
                        "or mailbox_id = any(array(select mailbox_id from mailbox.addresses where address = ?)))",
                        address.base()));
        return address.tag().isEmpty()
                ? inbox
                : inbox.and(Sql.of("lower(tag collate pg_c_utf8) = lower(? collate pg_c_utf8)", address.tag()));
    }

    public MailLogQuery from(String text) {
        return and(Condition.contains("envelope_from", text).sql);
    }

    public MailLogQuery withMessageId(String messageId) {
        String stored = MailLog.cut(messageId);
        return and(
                Sql.of("message_id <> '' and hashtext(message_id) = hashtext(?) and message_id = ?", stored, stored));
    }

    public MailLogQuery inTransaction(UUID id) {
        return and(Sql.of("transaction_id = ?", id));
    }

    public MailLogQuery withOutcome(Outcome outcome) {
        // As constants, these let PostgreSQL skip the emails where none can match.
        boolean ofArrival = outcome == Outcome.STORED || outcome == Outcome.BLOCKED;
        return and(Sql.of("outcome = '" + outcome.word() + "'" + (ofArrival ? "" : " and copied")));
    }

    /** One statement, so one snapshot: an email that is being removed has its arrival in one table or the other. */
    public Uni<LogPage<MailLogEntry>> read(SqlExecutor database, LogRange range) {
        Sql page = Sql.of("where ? ?", where, LogPage.within(range));
        Sql both = Sql.of("select * from (")
                .add(
                        "(select * from (select " + MailLog.COLUMNS
                                + ", true as copied from mailbox.mail_log) logged ?)",
                        page)
                .add("union all (select * from (select *, false as copied from ("
                        + MailLog.arrivalsOf("mailbox.emails"))
                .add(") arrivals) stored ?)) entries where true ?", page, LogPage.within(range));
        return LogPage.read(database, both, range, MailLogQuery::entryOf);
    }

    private MailLogQuery and(Sql condition) {
        return new MailLogQuery(Sql.of("? and ?", where, condition));
    }

    private static MailLogEntry entryOf(Row row) {
        String address = row.getString("address");
        String tag = row.getString("tag");
        return MailLogEntry.newBuilder()
                .setAt(Times.toProto(Times.ofPosition(row.getLong("at"))))
                .setOutcome(row.getString("outcome"))
                .setAddress(tag.isEmpty() ? address : address.replace("@", "+" + tag + "@"))
                .setEnvelopeFrom(row.getString("envelope_from"))
                .setClientIp(row.getString("client_ip"))
                .setTransactionId(Ids.orEmpty(row.getUUID("transaction_id")))
                .setEmailId(Ids.orEmpty(row.getUUID("email_id")))
                .setMessageId(row.getString("message_id"))
                .setDetail(row.getString("detail"))
                .build();
    }
}
