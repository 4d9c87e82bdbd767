package io.mailyard.database;

import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a statement runs: on the {@link Database} by itself, or in a {@link Transaction}. */
public interface SqlExecutor {
    Uni<RowSet<Row>> execute(String sql, List<@Nullable Object> values);
}
