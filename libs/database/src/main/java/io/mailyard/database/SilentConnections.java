package io.mailyard.database;

import io.mailyard.lifecycle.BackgroundLoop;
import io.quarkus.logging.Log;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.StreamSupport;

/**
 * Drops connections whose server has vanished, on which TCP would wait for a quarter of an hour. A time-out alone would
 * also cut slow statements short. So when a connection has waited for long, a new one asks whether the server is at work on it.
 */
@Singleton
final class SilentConnections extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofSeconds(1);
    private static final Duration SUSPECT_AFTER = Duration.ofSeconds(4);
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(5);

    private static final String AMONG = " from pg_stat_activity where " + Connections.BACKEND + " = any($1)";
    private static final String AT_WORK = "select " + Connections.BACKEND + AMONG
            + " and state <> 'idle' and wait_event_type is distinct from 'Client'";
    private static final String END = "select pg_terminate_backend(pid)::text" + AMONG + " and pid <> pg_backend_pid()";

    private final Connections connections;
    private final Vertx vertx;

    SilentConnections(Connections connections, Vertx vertx) {
        super("silent-connections", EVERY, EVERY);
        this.connections = connections;
        this.vertx = vertx;
    }

    @Override
    protected Duration turn() throws InterruptedException, ExecutionException {
        List<WatchedConnection> silent = new ArrayList<>(connections.all());
        silent.removeIf(each -> !each.hasWaitedFor(SUSPECT_AFTER));
        if (silent.isEmpty()) {
            return EVERY;
        }
        List<String> atWork = ask(AT_WORK, silent);
        silent.removeIf(each -> atWork.contains(each.backend()));
        List<WatchedConnection> dropped = dropThoseStillWaiting(silent);
        if (!dropped.isEmpty()) {
            Log.warnf("PostgreSQL has gone silent on %d connections, which are replaced", dropped.size());
            connections.dropIdleOlderThan(SUSPECT_AFTER);
            // Where only the network failed, the server would keep their locks.
            ask(END, dropped);
        }
        return dropped.isEmpty() ? SUSPECT_AFTER : EVERY;
    }

    // A statement may have ended just before the server was asked.
    private static List<WatchedConnection> dropThoseStillWaiting(List<WatchedConnection> silent)
            throws InterruptedException, ExecutionException {
        List<CompletableFuture<Boolean>> waits = silent.stream()
                .map(each -> each.stillWaitsAfter(EVERY, SUSPECT_AFTER))
                .toList();
        List<WatchedConnection> dropped = new ArrayList<>();
        for (int i = 0; i < silent.size(); i++) {
            if (waits.get(i).get()) {
                silent.get(i).drop();
                dropped.add(silent.get(i));
            }
        }
        return dropped;
    }

    /** Gives no rows if no server answers. One that refuses, as when it is full, is alive, so that is thrown. */
    private List<String> ask(String sql, List<WatchedConnection> about)
            throws InterruptedException, ExecutionException {
        Tuple backends = Tuple.of(
                Sql.texts(about.stream().map(WatchedConnection::backend).toList()));
        try {
            return connections
                    .connect(vertx.getOrCreateContext())
                    .compose(connection -> query(connection, sql, backends))
                    .toCompletionStage()
                    .toCompletableFuture()
                    .get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof PgException) {
                throw e;
            }
            return List.of();
        }
    }

    private static Future<List<String>> query(SqlConnection connection, String sql, Tuple values) {
        return connection
                .preparedQuery(sql)
                .execute(values)
                .timeout(ANSWER_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                .map(rows -> StreamSupport.stream(rows.spliterator(), false)
                        .map(row -> row.getString(0))
                        .toList())
                .onComplete(either -> connection.close());
    }
}
