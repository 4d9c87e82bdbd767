package io.mailyard.database;

import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgConnection;
import io.vertx.pgclient.spi.PgDriver;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.spi.ConnectionFactory;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Opens the pool's connections, and keeps track of them, so that those to a server that has failed can be replaced. */
@Singleton
final class Connections implements PgPoolCreator {
    /** Names a row of {@code pg_stat_activity} on one server alone. */
    static final String BACKEND = "pid || '@' || extract(epoch from pg_postmaster_start_time())";

    private static final int LONGEST_CACHED_STATEMENT = 16 << 10;
    private static final Duration LOGIN_TIMEOUT = Duration.ofSeconds(10);

    /** A server that stays read-only still serves reads, so younger connections are left to them. */
    private static final Duration READ_ONLY_GRACE = Duration.ofSeconds(5);

    // A statement, since a pooler such as PgBouncer refuses these as start-up parameters.
    private static final String SET_UP = "select pid, " + BACKEND + " as backend,"
            // Or a replica that hangs inside a transaction would keep its locks from the others.
            + " set_config('idle_in_transaction_session_timeout', '20s', false),"
            // A plan made while a table was small would go on scanning all of it until the next analyze. Every query
            // has an index.
            + " set_config('enable_seqscan', 'off', false), set_config('jit', 'off', false)"
            + " from pg_backend_pid() as pid";

    private final Set<WatchedConnection> open = ConcurrentHashMap.newKeySet();
    private volatile @Nullable ConnectionFactory factory;
    private volatile boolean poolerChecked;

    @Override
    @SuppressWarnings("deprecation") // No other hook covers the login.
    public Pool create(Input input) {
        PgConnectOptions options = input.pgConnectOptionsList().get(0);
        options.setConnectTimeout((int) LOGIN_TIMEOUT.toMillis()).setTcpKeepAlive(true);
        // The default leaves out the longest statements, which gain the most.
        options.setPreparedStatementCacheSqlLimit(LONGEST_CACHED_STATEMENT);
        // PgBouncer refuses it, and since PostgreSQL 12 the default loses no digits either.
        options.getProperties().remove("extra_float_digits");
        factory = PgDriver.INSTANCE.createConnectionFactory(input.vertx(), options);
        return PgDriver.INSTANCE
                .createPool(input.vertx(), List.of(options), input.poolOptions())
                .connectionProvider(this::forPool);
    }

    List<WatchedConnection> all() {
        return List.copyOf(open);
    }

    /** When one connection has lost its server, so have the others. Each would otherwise find that out by failing a call. */
    void dropIdleOlderThan(Duration age) {
        open.stream().filter(each -> each.isIdleAndOlderThan(age)).forEach(WatchedConnection::drop);
    }

    /** One that is not the pool's. */
    Future<SqlConnection> connect(Context context) {
        Future<SqlConnection> login = Objects.requireNonNull(factory).connect(context);
        return login.timeout(LOGIN_TIMEOUT.toSeconds(), TimeUnit.SECONDS).recover(failure -> {
            login.onSuccess(SqlConnection::close);
            return Future.failedFuture(
                    failure instanceof TimeoutException
                            ? new IOException(
                                    "PostgreSQL did not answer a login within " + LOGIN_TIMEOUT.toSeconds() + " s")
                            : failure);
        });
    }

    private Future<SqlConnection> forPool(Context context) {
        return connect(context).compose(connection -> {
            WatchedConnection watched = new WatchedConnection(connection, () -> dropIdleOlderThan(READ_ONLY_GRACE));
            open.add(watched);
            watched.attach(() -> open.remove(watched));
            return connection
                    .query(SET_UP)
                    .execute()
                    .compose(rows -> {
                        Row row = rows.iterator().next();
                        watched.isServedBy(row.getString("backend"));
                        return checkPooler(connection, row.getInteger("pid"), context);
                    })
                    .onFailure(failure -> watched.drop())
                    .map(connection);
        });
    }

    // A pooler gives its clients process ids of its own making.
    private Future<Void> checkPooler(SqlConnection connection, int pid, Context context) {
        if (poolerChecked || ((PgConnection) connection).processId() == pid) {
            return Future.succeededFuture();
        }
        return connect(context)
                .compose(second -> PoolerCheck.run(connection, second).eventually(() -> second.close()))
                .onSuccess(passed -> poolerChecked = true);
    }
}
