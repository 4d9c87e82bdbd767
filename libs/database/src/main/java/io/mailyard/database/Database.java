package io.mailyard.database;

import io.mailyard.async.Unis;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlClient;
import io.vertx.mutiny.sqlclient.Tuple;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** PostgreSQL. Every transaction starts here. */
@Singleton
public class Database implements SqlExecutor {
    private final Pool pool;

    public Database(Pool pool) {
        this.pool = pool;
    }

    @Override
    public final Uni<RowSet<Row>> execute(String sql, List<@Nullable Object> values) {
        // Not the pool's own query: when that gets no connection, its timer still fires later, and logs an error.
        return pool.withConnection(connection -> on(connection).execute(sql, values));
    }

    /** Commits when the work succeeds, and rolls back when it fails. */
    public final <T> Uni<T> transaction(Function<Transaction, Uni<T>> work) {
        return Uni.createFrom().deferred(() -> {
            List<Supplier<Uni<Void>>> afterwards = new CopyOnWriteArrayList<>();
            return begin(connection -> work.apply(new Transaction(connection, afterwards)))
                    .eventually(() ->
                            Unis.all(afterwards.stream().map(Supplier::get).toList()));
        });
    }

    <T> Uni<T> begin(Function<SqlExecutor, Uni<T>> work) {
        return pool.withTransaction(connection -> work.apply(on(connection)));
    }

    @SuppressWarnings("unchecked") // Mutiny's wrapper hands out its delegate as a raw type.
    private static SqlExecutor on(SqlClient client) {
        return (sql, values) ->
                client.preparedQuery(sql).execute(Tuple.from(values)).map(rows -> (RowSet<Row>) rows.getDelegate());
    }
}
