package io.mailyard.mailbox.inbox;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Selection;
import io.mailyard.mailbox.label.Labels;
import io.mailyard.mailbox.search.SearchIndex;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Texts;
import io.mailyard.proto.mailbox.Filter;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** Spells a filter as conditions on {@code mailbox.emails}. */
@Singleton
public final class Filters {
    /** Whom an email was for. Where its header is not at hand, a received one was at least for its inbox. */
    public static final String ADDRESSEES =
            "case when addressees = '{}' and not outgoing then array[address::text collate \"default\"] else addressees end";

    private static final int MOST_ENTRIES = 20;

    private final SearchIndex index;

    Filters(SearchIndex index) {
        this.index = index;
    }

    public Uni<List<Sql>> conditions(Selection selection, Filter filter) {
        List<Sql> conditions = new ArrayList<>();
        filter.getLabelsList().forEach(label -> conditions.add(Labels.carried(label)));
        filter.getFromList().forEach(text -> conditions.add(from(text)));
        filter.getToList().forEach(text -> conditions.add(contains("array_to_string(" + ADDRESSEES + ", ', ')", text)));
        filter.getSubjectList().forEach(text -> conditions.add(subject(text)));
        if (conditions.size() > MOST_ENTRIES) {
            throw Refusal.invalid("A list can have " + MOST_ENTRIES + " filters.");
        }
        if (filter.getWithoutLabelsCount() > 0) {
            conditions.add(Sql.of("not (" + Labels.WITH_STATES + ") && ?::text[]", (Object)
                    filter.getWithoutLabelsList().toArray(String[]::new)));
        }
        return filter.getQuery().isEmpty()
                ? Uni.createFrom().item(conditions)
                : index.matching(selection, filter.getQuery())
                        .invoke(conditions::add)
                        .replaceWith(conditions);
    }

    /** Also finds a sender as the APIs write it, with its name in quotes. */
    static Sql from(String text) {
        String sender = "from_name || ' <' || from_email || '>'";
        int end = text.lastIndexOf("\" <");
        if (!text.startsWith("\"") || end < 1) {
            return contains(sender, text);
        }
        String unquoted = Texts.unquoted(text.substring(0, end + 1)) + text.substring(end + 1);
        return Sql.of("(? or ?)", contains(sender, text), contains(sender, unquoted));
    }

    static Sql subject(String text) {
        return contains("subject", text);
    }

    // Not LIKE, where % and _ in the text would be wildcards. The collation folds all of Unicode in any locale.
    private static Sql contains(String expression, String text) {
        return Sql.of("strpos(lower((" + expression + ") collate pg_c_utf8), lower(? collate pg_c_utf8)) > 0", text);
    }
}
