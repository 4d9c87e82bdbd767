package io.mailyard.mailbox.label;

import io.mailyard.database.Sql;
import io.mailyard.proto.mailbox.LabelChange;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import java.util.List;

/** Changes the labels of stored emails: of all that meet a condition, or of none. */
public final class Labelling {
    private Labelling() {}

    public static Uni<Void> apply(Pool database, Sql condition, LabelChange change) {
        List<String> add = Labels.names(change.getAddList());
        List<String> remove = Labels.names(change.getRemoveList());
        Sql read = Sql.of(remove.contains(Labels.UNREAD) ? "true" : add.contains(Labels.UNREAD) ? "false" : "read");
        Sql update = Sql.of("with changed as (update mailbox.emails set read = ?, labels = array(", read)
                .add(
                        "select label from unnest(labels || ?::text[]) with ordinality as given (label, place)",
                        stored(add))
                .add("where label <> all(?::text[]) group by label order by min(place))", stored(remove))
                .add("where ? returning labels) select coalesce(max(cardinality(labels)), 0) from changed", condition);
        return database.withTransaction(transaction -> update.single(transaction, row -> row.getInteger(0))
                        .invoke(most -> {
                            if (most > Labels.MOST) {
                                throw Labels.tooMany();
                            }
                        }))
                .replaceWithVoid();
    }

    private static Object stored(List<String> labels) {
        return Labels.of(labels.stream()
                        .filter(label -> !label.equals(Labels.UNREAD))
                        .toList())
                .toArray(String[]::new);
    }
}
