package io.mailyard.mailbox.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.launcher.server.PostgresUser;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.PoolOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.flywaydb.core.Flyway;

/** One embedded PostgreSQL with the mailbox schema, for all the store's tests. Nothing else of Mailyard runs. */
public final class TestDatabase {
    private static final int PORT = start();
    public static final Database DATABASE = migrated("postgres", "latest");

    private TestDatabase() {}

    public static <T> T inTransaction(Function<Transaction, Uni<T>> work) {
        return Unis.await(DATABASE.transaction(work));
    }

    /** Completes once some statement waits for a lock. */
    public static Uni<Void> untilOneWaits() {
        Sql waiting = Sql.of("select count(*) from pg_locks where not granted");
        return Unis.repeatWhile(() -> waiting.single(DATABASE, row -> row.getLong(0)), count -> count == 0);
    }

    /** Gives the table the statistics that a vacuum leaves when it finds no row in it. */
    static Sql takeForEmpty(String table) {
        return Sql.of(
                "update pg_class set reltuples = 0, relpages = 100 where relnamespace = 'mailbox'::regnamespace and starts_with(relname, ?)",
                table);
    }

    public static long number(Sql query) {
        return Unis.await(query.single(DATABASE, row -> row.getLong(0)));
    }

    /** The database of this name, with the schema at this version. */
    static Database migrated(String name, String version) {
        Flyway.configure()
                .dataSource("jdbc:postgresql://127.0.0.1:" + PORT + "/" + name, "test", "")
                .schemas("mailbox")
                .locations("db/mailbox")
                .target(version)
                .connectRetries(30)
                .connectRetriesInterval(1)
                .load()
                .migrate();
        var server = new PgConnectOptions()
                .setHost("127.0.0.1")
                .setPort(PORT)
                .setDatabase(name)
                .setUser("test");
        return new Database(Pool.pool(Vertx.vertx(), server, new PoolOptions()));
    }

    private static int start() {
        try {
            int port = freePort();
            startServer(port);
            return port;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("The embedded PostgreSQL did not start. Run the tests with mvn verify.", e);
        }
    }

    private static void startServer(int port) throws IOException, InterruptedException {
        Path bin = Path.of(
                System.getProperty("mailyard.root"),
                "launcher/target/servers",
                System.getProperty("mailyard.platform"),
                "postgres/bin");
        PostgresUser user = PostgresUser.choose(bin.resolve("postgres"));
        Path data = Files.createTempDirectory("mailyard-store-test");
        user.own(data);
        Process initdb = user.command(
                        bin.resolve("initdb"),
                        List.of(
                                "--pgdata=" + data,
                                "--username=test",
                                "--auth=trust",
                                "--no-sync",
                                "--encoding=UTF8",
                                "--locale-provider=builtin",
                                "--builtin-locale=C.UTF-8",
                                "--locale=C"))
                .redirectErrorStream(true)
                .start();
        String said = new String(initdb.getInputStream().readAllBytes(), UTF_8);
        assertThat(initdb.waitFor()).as(said).isZero();
        Process server = user.command(
                        bin.resolve("postgres"),
                        List.of(
                                "-D",
                                data.toString(),
                                "--port=" + port,
                                "--listen_addresses=127.0.0.1",
                                "--unix_socket_directories=",
                                "--fsync=off"))
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target/postgres.log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, data)));
    }

    // SIGTERM would wait for the pool's connections to end.
    private static void stop(Process server, Path data) {
        try {
            new ProcessBuilder("sh", "-c", "kill -INT " + server.pid()).start().waitFor();
            server.waitFor();
            new ProcessBuilder("rm", "-rf", data.toString()).start().waitFor();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static int freePort() throws IOException {
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }
}
