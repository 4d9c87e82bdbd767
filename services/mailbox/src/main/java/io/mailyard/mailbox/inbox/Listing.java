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
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** Lists the emails of a selection. */
@Singleton
public final class Listing {
    private final Pool database;
    private final Filters filters;

    Listing(Pool database, Filters filters) {
        this.filters = filters;
        this.database = database;
    }

    Uni<ListAfterResponse> after(Selection selection, ListAfterRequest request) {
        Sql query = select(EmailRows.SUMMARY, selection, false)
                .add("and not outgoing and not filed and position > ?", request.getAfter());
        if (!request.getFrom().isEmpty()) {
            query.add("and ?", Filters.from(request.getFrom()));
        }
        if (!request.getSubject().isEmpty()) {
            query.add("and ?", Filters.subject(request.getSubject()));
        }
        return query.add("order by position limit ?", request.getLimit())
                .list(database, EmailRows::summary)
                .map(emails -> ListAfterResponse.newBuilder()
                        .addAllEmails(emails)
                        .setAddress(selection.mailboxAddress())
                        .build());
    }

    Uni<ListPageResponse> page(Selection selection, ListPageRequest request) {
        return filters.conditions(selection, request.getFilter())
                .chain(conditions -> page(selection, request, conditions));
    }

    private Uni<ListPageResponse> page(Selection selection, ListPageRequest request, List<Sql> conditions) {
        Sql kind = Sql.of(request.getWithBlocked() ? "true" : request.getBlocked() ? "blocked" : "not blocked")
                .add(going(request.getDirection()));
        Sql matching = Sql.of("from mailbox.emails where ? and ?", selection.condition(), kind);
        conditions.forEach(condition -> matching.add("and ?", condition));
        Sql total = selection.isWholeMailbox() && conditions.isEmpty()
                ? tally(selection, kind)
                : Sql.of("select count(*) ?", matching);
        ListPageResponse.Builder page = ListPageResponse.newBuilder();
        return Sql.of("select " + (request.getWithContent() ? EmailRows.EMAIL : EmailRows.SUMMARY) + " ?", matching)
                .add(
                        "and position > ? and position < ?",
                        request.getAfter(),
                        request.hasBefore() ? request.getBefore() : Long.MAX_VALUE)
                .add("order by position " + (request.getOldestFirst() ? "asc" : "desc"))
                .add("limit ? offset ?", request.getLimit(), request.getOffset())
                .list(
                        database,
                        row -> request.getWithContent()
                                ? page.addWithContent(EmailRows.email(row))
                                : page.addEmails(EmailRows.summary(row)))
                .call(() -> request.getWithTotal()
                        ? total.single(database, row -> page.setTotal(row.getLong(0)))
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

    private static Sql tally(Selection selection, Sql kind) {
        Sql which = Sql.of("mailbox_id = ? and ?", selection.owner().mailboxId(), kind);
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
}
