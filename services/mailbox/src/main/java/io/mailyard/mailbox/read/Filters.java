package io.mailyard.mailbox.read;

import io.mailyard.mailbox.content.Labels;
import io.mailyard.mailbox.store.Condition;
import io.mailyard.mailbox.store.SearchQuery;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.Filter;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** Turns a request's filter into the store's conditions. */
@Singleton
record Filters(SearchIndexer indexer) {
    private static final int MOST_ENTRIES = 20;

    /** They are incomplete if they have a query that the search index has not caught up with. */
    record Applied(List<Condition> conditions, boolean incomplete) {}

    Uni<Applied> apply(Selection selection, Filter filter) {
        List<Condition> conditions = new ArrayList<>();
        filter.getLabelsList().forEach(label -> conditions.add(Condition.labelled(Labels.name(label))));
        filter.getFromList().forEach(text -> conditions.add(Condition.from(text)));
        filter.getToList().forEach(text -> conditions.add(Condition.to(text)));
        filter.getSubjectList().forEach(text -> conditions.add(Condition.subject(text)));
        if (!filter.getSmtpUser().isEmpty()) {
            conditions.add(Condition.smtpUser(filter.getSmtpUser()));
        }
        if (conditions.size() > MOST_ENTRIES) {
            throw Refusal.invalid("A list can have " + MOST_ENTRIES + " filters.");
        }
        if (filter.getAfter() > 0 || filter.hasBefore()) {
            conditions.add(
                    Condition.between(filter.getAfter(), filter.hasBefore() ? filter.getBefore() : Long.MAX_VALUE));
        }
        if (filter.getInMailboxes()) {
            conditions.add(Condition.IN_A_MAILBOX);
        }
        if (filter.getWithoutLabelsCount() > 0) {
            conditions.add(Condition.withoutLabels(filter.getWithoutLabelsList()));
        }
        if (filter.getQuery().isEmpty()) {
            return Uni.createFrom().item(new Applied(conditions, false));
        }
        SearchQuery query;
        try {
            query = SearchQuery.parse(filter.getQuery());
            conditions.add(query.among(selection.owner()));
        } catch (SearchQuery.InvalidException e) {
            throw Refusal.invalid(String.valueOf(e.getMessage()));
        }
        return query.needsIndex()
                ? indexer.catchUp(selection).map(complete -> new Applied(conditions, !complete))
                : Uni.createFrom().item(new Applied(conditions, false));
    }
}
