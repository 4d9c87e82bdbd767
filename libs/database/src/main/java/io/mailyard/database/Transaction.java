package io.mailyard.database;

import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An open transaction. */
public final class Transaction implements SqlExecutor {
    private final SqlExecutor connection;
    private final List<Supplier<Uni<Void>>> afterwards;

    Transaction(SqlExecutor connection, List<Supplier<Uni<Void>>> afterwards) {
        this.connection = connection;
        this.afterwards = afterwards;
    }

    @Override
    public Uni<RowSet<Row>> execute(String sql, List<@Nullable Object> values) {
        return connection.execute(sql, values);
    }

    /** Makes transactions that name the same thing run one after another, for a thing that has no row to lock. */
    public Uni<Integer> lock(String thing) {
        return Sql.of("select from pg_advisory_xact_lock(hashtextextended(?, 0))", thing)
                .update(this);
    }

    /** For statements whose best plan does not depend on their values. Any with an array is otherwise planned anew each time. */
    public Uni<Integer> reusePlans() {
        return Sql.of("select set_config('plan_cache_mode', 'force_generic_plan', true)")
                .update(this);
    }

    /** The step runs when the transaction has ended, either way, and before its caller hears of that. */
    public void afterwards(Supplier<Uni<Void>> step) {
        afterwards.add(step);
    }
}
