package io.mailyard.mailbox.read;

import io.mailyard.database.Database;
import io.mailyard.mailbox.content.Labels;
import io.mailyard.mailbox.store.Condition;
import io.mailyard.mailbox.store.EmailUpdates;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.proto.mailbox.LabelChange;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Changes the labels of all the emails of a selection, or of none. */
final class Labelling {
    private Labelling() {}

    static Uni<Integer> apply(Database database, Selection emails, LabelChange change) {
        List<String> add = Labels.names(change.getAddList());
        List<String> remove = Labels.names(change.getRemoveList());
        Boolean read = remove.contains(Condition.UNREAD)
                ? Boolean.TRUE
                : add.contains(Condition.UNREAD) ? Boolean.FALSE : null;
        List<String> added = stored(add);
        List<String> removed = stored(remove);
        return database.transaction(transaction -> EmailUpdates.label(transaction, emails, added, removed, read)
                .invoke(most -> {
                    if (most > Labels.MOST) {
                        throw Labels.tooMany();
                    }
                }));
    }

    private static List<String> stored(List<String> labels) {
        return Labels.of(
                labels.stream().filter(label -> !label.equals(Condition.UNREAD)).toList());
    }
}
