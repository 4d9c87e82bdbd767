package io.mailyard.mailbox.inbox;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Selection;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.platform.Unis;
import io.mailyard.proto.mailbox.Direction;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.ListAfterResponse;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.ListPageResponse;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** Lists the emails of a selection. */
@Singleton
public final class Listing {
    private final Pool database;

    Listing(Pool database) {
        this.database = database;
    }

    Uni<ListAfterResponse> after(Selection selection, ListAfterRequest request) {
        Sql query = select(EmailRows.SUMMARY, selection, false)
                .add("and not outgoing and not filed and position > ?", request.getAfter());
        if (!request.getFrom().isEmpty()) {
            query.add("and ?", contains("from_name || ' <' || from_email || '>'", request.getFrom()));
        }
        if (!request.getSubject().isEmpty()) {
            query.add("and ?", contains("subject", request.getSubject()));
        }
        return query.add("order by position limit ?", request.getLimit())
                .list(database, EmailRows::summary)
                .map(emails -> ListAfterResponse.newBuilder()
                        .addAllEmails(emails)
                        .setAddress(selection.mailboxAddress())
                        .build());
    }

    Uni<ListPageResponse> page(Selection selection, ListPageRequest request) {
        ListPageResponse.Builder page = ListPageResponse.newBuilder();
        return select(request.getWithContent() ? EmailRows.EMAIL : EmailRows.SUMMARY, selection, request.getBlocked())
                .add(going(request.getDirection()))
                .add(
                        "and position > ? and position < ?",
                        request.getAfter(),
                        request.hasBefore() ? request.getBefore() : Long.MAX_VALUE)
                .add("order by position desc limit ? offset ?", request.getLimit(), request.getOffset())
                .list(
                        database,
                        row -> request.getWithContent()
                                ? page.addWithContent(EmailRows.email(row))
                                : page.addEmails(EmailRows.summary(row)))
                .call(() -> request.getWithTotal()
                        ? total(selection, request).single(database, row -> page.setTotal(row.getLong(0)))
                        : Unis.done())
                .replaceWith(page::build);
    }

    /** A mailbox with no mail has no entry. */
    public Uni<Map<UUID, Long>> countByMailbox(Selection selection) {
        return select("mailbox_id, count(*)", selection, false)
                .add("and not outgoing and mailbox_id is not null group by mailbox_id")
                .list(database, row -> row)
                .map(rows -> rows.stream().collect(Collectors.toMap(row -> row.getUUID(0), row -> row.getLong(1))));
    }

    private static Sql total(Selection selection, ListPageRequest request) {
        String going = going(request.getDirection());
        if (!selection.isWholeMailbox()) {
            return select("count(*)", selection, request.getBlocked()).add(going);
        }
        Sql which = Sql.of(
                "mailbox_id = ? and blocked = ? " + going, selection.owner().mailboxId(), request.getBlocked());
        // The tally still has the expired mail that waits for the sweeper.
        return Sql.of("select (select coalesce(sum(emails), 0)::bigint from mailbox.tallies where ?)", which)
                .add("- (select count(*) from mailbox.emails where ? and expires_at <= now())", which);
    }

    private static Sql select(String columns, Selection selection, boolean blocked) {
        return Sql.of(
                "select " + columns + " from mailbox.emails where ? and blocked = ?", selection.condition(), blocked);
    }

    private static String going(Direction direction) {
        return switch (direction) {
            case DIRECTION_BOTH -> "";
            case DIRECTION_OUT -> "and outgoing";
            default -> "and not outgoing";
        };
    }

    // Not LIKE, where % and _ in the text would be wildcards. The collation folds all of Unicode in any locale.
    private static Sql contains(String expression, String text) {
        return Sql.of("strpos(lower((" + expression + ") collate pg_c_utf8), lower(? collate pg_c_utf8)) > 0", text);
    }
}
