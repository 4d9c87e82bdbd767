package io.mailyard.mailbox.store;

import io.mailyard.async.Unis;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.RecipientStatuses;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Changes stored emails. */
public final class EmailUpdates {
    private EmailUpdates() {}

    public static Uni<Integer> setRead(SqlExecutor database, UUID id, boolean read) {
        return Sql.of("update mailbox.emails set read = ? where id = ?", read, id)
                .update(database);
    }

    /**
     * Removing a label wins over adding it. Gives the most labels that one of the emails then has.
     *
     * @param read null to leave it
     */
    public static Uni<Integer> label(
            SqlExecutor database, Selection emails, List<String> add, List<String> remove, @Nullable Boolean read) {
        return Sql.of("with changed as (update mailbox.emails set read = coalesce(?, read), labels = array(", read)
                .add(
                        "select label from unnest(labels || ?::text[]) with ordinality as given (label, place)",
                        Sql.texts(add))
                .add("where label <> all(?::text[]) group by label order by min(place))", Sql.texts(remove))
                .add("where ?", lockedInOrder(emails.condition()))
                .add("returning labels) select coalesce(max(cardinality(labels)), 0) from changed")
                .single(database, row -> row.getInteger(0));
    }

    public static Uni<Integer> replaceLabels(SqlExecutor database, Selection emails, List<String> labels) {
        return Sql.of(
                        "update mailbox.emails set labels = ?::text[] where ?",
                        Sql.texts(labels),
                        lockedInOrder(emails.condition()))
                .update(database);
    }

    /**
     * Gives how many emails had the label, in any case.
     *
     * @param renamed null to remove it
     */
    public static Uni<Integer> renameLabel(
            SqlExecutor database, Selection emails, String label, @Nullable String renamed) {
        Sql isLabel = CaughtTerms.isLabel(label);
        return Sql.of("update mailbox.emails set labels = array(select name from (")
                .add("select case when ? then ?::text else label end as name, place", isLabel, renamed)
                .add("from unnest(labels) with ordinality as given (label, place)) named")
                .add("where name is not null group by name order by min(place))")
                .add(
                        "where ?",
                        lockedInOrder(Sql.of(
                                "? and exists (select from unnest(labels) as label where ?)",
                                emails.condition(),
                                isLabel)))
                .update(database);
    }

    // Against deadlocks.
    private static Sql lockedInOrder(Sql condition) {
        return Sql.of(
                "id = any(array(select id from mailbox.emails where ? order by id for no key update))", condition);
    }

    /** Changes the statuses of a sent copy's recipients. Gives the copy, unless it has been removed. */
    public static Uni<Optional<EmailSummary>> changeRecipients(
            Transaction transaction, UUID id, UnaryOperator<RecipientStatuses> change) {
        return Sql.of("select " + EmailColumns.SUMMARY.names + ", recipients from mailbox.emails")
                .add("where id = ? for no key update", id)
                .first(transaction, row -> row)
                .call(found -> found.isEmpty()
                        ? Unis.done()
                        : Sql.of(
                                        "update mailbox.emails set recipients = ? where id = ?",
                                        change.apply(EmailColumns.recipients(found.get()))
                                                .toByteArray(),
                                        id)
                                .update(transaction))
                .map(found -> found.map(EmailColumns::summary));
    }
}
