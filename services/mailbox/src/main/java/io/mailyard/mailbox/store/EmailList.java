package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.model.Ids;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The emails of a selection that meet some conditions.
 *
 * @param blocked null for both the blocked emails and the others
 * @param outgoing null for both sent and received emails
 */
public record EmailList(
        Selection selection,
        @Nullable Boolean blocked,
        @Nullable Boolean outgoing,
        List<Condition> conditions) {
    /** The received emails that are shown, by mailbox. A mailbox with none has no entry. */
    public static Uni<Map<UUID, Long>> countByMailbox(SqlExecutor database, Selection selection) {
        return Sql.of("select mailbox_id, count(*) ?", new EmailList(selection, false, false, List.of()).matching())
                .add("and mailbox_id is not null group by mailbox_id")
                .list(database, row -> row)
                .map(rows -> rows.stream().collect(Collectors.toMap(row -> row.getUUID(0), row -> row.getLong(1))));
    }

    /** By mailbox id. It looks at so many of the newest emails, since no index knows which are unread. */
    public static Uni<Map<String, Long>> countUnread(SqlExecutor database, Selection selection, int among) {
        return Sql.of(
                        "select mailbox_id, count(*) from (select mailbox_id, read ?",
                        new EmailList(selection, false, false, List.of()).matching())
                .add("order by position desc limit " + among + ") newest where not read group by mailbox_id")
                .list(database, row -> row)
                .map(rows -> rows.stream()
                        .collect(Collectors.toMap(row -> Ids.orEmpty(row.getUUID(0)), row -> row.getLong(1))));
    }

    public <T> Uni<List<T>> read(SqlExecutor database, PageRange range, EmailColumns<T> columns) {
        return Sql.of("select " + columns.names + " ? ?", matching(), range.sql())
                .list(database, columns.reader);
    }

    /** Unless it is of a whole mailbox, it takes time in proportion to the count. */
    public Uni<Long> count(SqlExecutor database) {
        Sql count =
                selection.isWholeMailbox() && conditions.isEmpty() ? tally() : Sql.of("select count(*) ?", matching());
        return count.single(database, row -> row.getLong(0));
    }

    private Sql matching() {
        Sql matching = Sql.of("from mailbox.emails where ?" + kind(), selection.condition());
        conditions.forEach(condition -> matching.add("and ?", condition.sql));
        return matching;
    }

    // The tally still has the expired mail that waits for the sweep, and knows nothing of a bulk change.
    private Sql tally() {
        UUID mailbox = selection.owner().mailboxId();
        Sql which = Sql.of("mailbox_id = ?" + kind(), mailbox);
        return Sql.of("select case when ? then (select count(*) ?)", BulkChanges.isPendingFor(mailbox), matching())
                .add("else (select coalesce(sum(emails), 0)::bigint from mailbox.tallies where ?)", which)
                .add("- (select count(*) from mailbox.emails where ? and expires_at <= now()) end", which);
    }

    private String kind() {
        return (blocked == null ? "" : " and blocked = " + blocked)
                + (outgoing == null ? "" : " and outgoing = " + outgoing);
    }
}
