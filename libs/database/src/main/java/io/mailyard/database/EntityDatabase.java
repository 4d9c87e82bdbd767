package io.mailyard.database;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.vertx.VertxContextSupport;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.sqlclient.Tuple;
import jakarta.enterprise.inject.Typed;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.reactive.mutiny.impl.MutinySessionImpl;
import org.hibernate.reactive.pool.ReactiveConnection;
import org.hibernate.reactive.pool.impl.SqlClientConnection;

/**
 * The database for code that has Panache entities. Its transactions run on Hibernate's connection, so repositories
 * take part in them. A changed entity is written at the commit, or before a repository's next query.
 *
 * <p>Delete an entity by a query, never through the session. When two sessions remove entities of one class at once,
 * Hibernate Reactive can resume one on the other's thread, and leave the other waiting with its locks.
 */
@Singleton
@Typed(EntityDatabase.class)
public final class EntityDatabase extends Database {
    EntityDatabase(Pool pool) {
        super(pool);
    }

    /** Runs work with entities, which needs a Vert.x context of its own, from a thread that may block. */
    public static <T> void await(Supplier<Uni<T>> work) {
        try {
            VertxContextSupport.subscribeAndAwait(work);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new CompletionException(e);
        }
    }

    @Override
    <T> Uni<T> begin(Function<SqlExecutor, Uni<T>> work) {
        return Panache.withTransaction(() -> Panache.getSession().chain(session -> {
            // A batch size of 1 gives the connection itself, in place of the wrapper that batches Hibernate's writes.
            ReactiveConnection own =
                    ((MutinySessionImpl) session).getReactiveConnection().withBatchSize(1);
            SqlClientConnection connection = (SqlClientConnection) own;
            return work.apply((sql, values) ->
                    Uni.createFrom().completionStage(() -> connection.preparedQuery(sql, Tuple.from(values))));
        }));
    }
}
