package io.mailyard.mailbox.store;

import io.mailyard.database.BulkInsert;
import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.proto.mail.CaughtCopy;
import io.mailyard.proto.mail.CaughtDetails;
import io.mailyard.proto.mail.WrittenAddress;
import io.mailyard.proto.mailbox.CaughtCount;
import io.mailyard.proto.mailbox.CaughtMail;
import io.mailyard.proto.mailbox.CaughtTerm;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/** The mails of a selection that test mode caught and that meet some terms. Each stands for all its emails. */
public record CaughtMails(Selection owned, List<CaughtTerm> terms) {
    public record NewRow(UUID transactionId, CaughtCopy copy) {}

    private static final BulkInsert<NewRow> INSERT = BulkInsert.<NewRow>into("mailbox.caught_mails")
            .uuid("transaction_id", NewRow::transactionId)
            .bytes("details", row -> details(row).toByteArray())
            .text("header_from", row -> written(List.of(details(row).getFrom())))
            .text("header_to", row -> written(details(row).getToList()))
            .text("header_cc", row -> written(details(row).getCcList()))
            .text("header_bcc", row -> written(details(row).getBccList()))
            .text("header_reply_to", row -> written(details(row).getReplyToList()))
            .text("envelope_to", row -> String.join(", ", details(row).getEnvelopeToList()))
            .text("search_text", row -> row.copy().getText())
            .text("source_start", row -> row.copy().getSource())
            .bool("has_files", row -> details(row).getAttachments() > 0)
            .bool("has_inline", row -> details(row).getInlineFiles() > 0);

    /** Each once, unless it is there. */
    public static Uni<Void> insert(Transaction transaction, List<NewRow> rows) {
        Map<UUID, NewRow> byId = new TreeMap<>();
        rows.forEach(row -> byId.putIfAbsent(row.transactionId(), row));
        return INSERT.run(transaction, List.copyOf(byId.values()), "on conflict do nothing");
    }

    /** Removes the rows of mails whose emails have all gone. Gives how many rows there were before. */
    public static Uni<Long> removeAbandoned(SqlExecutor database) {
        return Sql.of("""
                with gone as (delete from mailbox.caught_mails where transaction_id = any(array(
                    select transaction_id from mailbox.caught_mails caught
                    where not exists (select from mailbox.emails where emails.transaction_id = caught.transaction_id)
                    for update skip locked)))
                select count(*) from mailbox.caught_mails""").single(database, row -> row.getLong(0));
    }

    public Uni<List<CaughtMail>> read(SqlExecutor database, PageRange range) {
        return Sql.of(
                        "select transaction_id, details, envelope_from, size, " + EmailColumns.SUMMARY.names + " ? ?",
                        matching(),
                        range.sql())
                .list(
                        database,
                        row -> CaughtMail.newBuilder()
                                .setId(row.getUUID("transaction_id").toString())
                                .setEmail(EmailColumns.summary(row))
                                .setEnvelopeFrom(row.getString("envelope_from"))
                                .setSize(row.getLong("size"))
                                .setDetails(Rows.message(row, "details", CaughtDetails.parser()))
                                .build());
    }

    /** Newest first, without so many of the newest. */
    public Uni<List<UUID>> ids(SqlExecutor database, int skipped) {
        return Sql.of("select transaction_id ? order by position desc offset ?", matching(), skipped)
                .list(database, row -> row.getUUID(0));
    }

    public Uni<CaughtCount> count(SqlExecutor database) {
        return Sql.of("select count(*), count(*) filter (where not read), coalesce(sum(size), 0)::bigint ?", matching())
                .single(
                        database,
                        row -> CaughtCount.newBuilder()
                                .setMails(row.getLong(0))
                                .setUnread(row.getLong(1))
                                .setBytes(row.getLong(2))
                                .build());
    }

    /** How many have each label. Labels that differ only in case are one, in its oldest spelling. */
    public Uni<Map<String, Long>> labels(SqlExecutor database) {
        return Sql.of("select (array_agg(label order by position))[1], count(distinct position)")
                .add("from (select position, unnest(labels) as label ? and labels <> '{}') used", matching())
                .add("group by lower(label collate pg_c_utf8)")
                .list(database, row -> Map.entry(row.getString(0), row.getLong(1)))
                .map(counts -> counts.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    private Sql matching() {
        Sql matching = Sql.of("from mailbox.emails join mailbox.caught_mails using (transaction_id)")
                .add("where ? and not exists (select from mailbox.emails earlier", owned.condition())
                .add("where earlier.transaction_id = emails.transaction_id and earlier.position < emails.position)");
        terms.forEach(term -> matching.add(term.getNegated() ? "and not (?)" : "and (?)", CaughtTerms.sql(term)));
        return matching;
    }

    private static CaughtDetails details(NewRow row) {
        return row.copy().getDetails();
    }

    private static String written(List<WrittenAddress> addresses) {
        return addresses.stream()
                .map(one -> one.getName() + " <" + one.getAddress() + ">")
                .collect(Collectors.joining(", "));
    }
}
