package io.mailyard.mailbox.read;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.mailbox.store.Condition;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.EmailList;
import io.mailyard.mailbox.store.PageRange;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.proto.mailbox.Direction;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.ListAfterResponse;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.ListPageResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** Lists the emails of a selection. */
@Singleton
record Listing(Database database, Filters filters, BodySearch bodies) {
    Uni<ListAfterResponse> after(Selection selection, ListAfterRequest request) {
        List<Condition> conditions = new ArrayList<>(List.of(Condition.NOT_FILED));
        if (!request.getFrom().isEmpty()) {
            conditions.add(Condition.from(request.getFrom()));
        }
        if (!request.getSubject().isEmpty()) {
            conditions.add(Condition.subject(request.getSubject()));
        }
        if (!request.getTo().isEmpty()) {
            conditions.add(Condition.recipient(request.getTo()));
        }
        if (!request.getSmtpUser().isEmpty()) {
            conditions.add(Condition.smtpUser(request.getSmtpUser()));
        }
        EmailList list = new EmailList(selection, false, false, conditions);
        PageRange range = new PageRange(request.getAfter(), Long.MAX_VALUE, true, request.getLimit(), 0);
        Uni<ListAfterResponse.Builder> found = request.getBody().isEmpty()
                ? list.read(database, range, EmailColumns.SUMMARY).map(ListAfterResponse.newBuilder()::addAllEmails)
                : bodies.search(list, request.getAfter(), request.getBody());
        return found.map(answer -> answer.setAddress(selection.mailboxAddress()).build());
    }

    Uni<ListPageResponse> page(Selection selection, ListPageRequest request) {
        Boolean blocked = request.getWithBlocked() ? null : request.getBlocked();
        Direction direction = request.getDirection();
        Boolean outgoing = direction == Direction.DIRECTION_BOTH ? null : direction == Direction.DIRECTION_OUT;
        return filters.apply(selection, request.getFilter())
                .chain(filter -> page(new EmailList(selection, blocked, outgoing, filter.conditions()), request)
                        .map(page -> page.setIncomplete(filter.incomplete()).build()));
    }

    private Uni<ListPageResponse.Builder> page(EmailList list, ListPageRequest request) {
        PageRange range = PageRange.of(
                        request.getAfter(),
                        request.hasBefore(),
                        request.getBefore(),
                        request.getOldestFirst(),
                        request.getLimit())
                .skipping(request.getOffset());
        ListPageResponse.Builder page = ListPageResponse.newBuilder();
        Uni<ListPageResponse.Builder> read = request.getWithContent()
                ? list.read(database, range, EmailColumns.EMAIL).map(page::addAllWithContent)
                : list.read(database, range, EmailColumns.SUMMARY).map(page::addAllEmails);
        return read.call(() -> request.getWithTotal() ? list.count(database).invoke(page::setTotal) : Unis.done());
    }
}
