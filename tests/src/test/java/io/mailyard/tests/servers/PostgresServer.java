package io.mailyard.tests.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Ports;
import io.mailyard.tests.rig.Postgres;
import io.mailyard.tests.rig.Project;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;

/** A PostgreSQL outside the launcher, run from the programs that the build unpacks. It offers TLS. */
public final class PostgresServer extends Daemon {
    public static final String PASSWORD = "postgres-password";
    static final Path PROGRAMS =
            Project.ROOT.resolve("launcher/target/servers").resolve(System.getProperty("mailyard.platform"));

    private final String data = folder.resolve("data").toString();

    private PostgresServer() {
        super("postgres", Ports.free());
    }

    public static PostgresServer create(Authority.Issued tls) {
        var server = new PostgresServer();
        succeed(notAsRoot(
                program("initdb"),
                "-D",
                server.data,
                "-U",
                "mailyard",
                "--pwfile=" + server.write("password", PASSWORD),
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C.UTF-8",
                "--no-sync"));
        server.write("data/postgresql.auto.conf", """
                listen_addresses = '127.0.0.1'
                unix_socket_directories = ''
                max_connections = 300
                wal_keep_size = 512MB
                ssl = on
                ssl_cert_file = '%s'
                ssl_key_file = '%s'
                """.formatted(tls.cert(), tls.key()));
        return server.start();
    }

    /** A copy of its files, as a snapshot is. This server stops for it. */
    public PostgresServer snapshot() {
        var copy = new PostgresServer();
        stop("INT");
        succeed(new ProcessBuilder("cp", "-a", data, copy.data));
        start();
        return copy;
    }

    public PostgresServer start(String... options) {
        begin(notAsRoot(Stream.concat(Stream.of(program("postgres"), "-D", data, "-p", "" + port()), Stream.of(options))
                .toArray(String[]::new)));
        awaitReady();
        return this;
    }

    /** Starts a snapshot as the asynchronous standby of the server at that port. */
    public PostgresServer follow(int primary) {
        write("data/standby.signal", "");
        return start("--primary_conninfo=host=127.0.0.1 user=mailyard password=" + PASSWORD + " port=" + primary);
    }

    public void awaitCommitsOf(PostgresServer primary) {
        String position = primary.sql().run("select pg_current_wal_lsn()").get(0);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> sql().run("select pg_last_wal_replay_lsn() >= ?::pg_lsn", position)
                        .contains("t"));
    }

    public void promote() {
        assertThat(sql().run("select pg_promote()")).containsExactly("t");
    }

    public Postgres sql() {
        return new Postgres("jdbc:" + urlAt(port()), PASSWORD);
    }

    public static String urlAt(int port) {
        return "postgresql://127.0.0.1:" + port + "/postgres";
    }

    public static Map<String, String> settingsAt(int port) {
        return Map.of(
                "MAILYARD_POSTGRES_URL",
                urlAt(port),
                "MAILYARD_POSTGRES_USER",
                "mailyard",
                "MAILYARD_POSTGRES_PASSWORD",
                PASSWORD);
    }

    @Override
    protected boolean isReady() {
        return sql().number("select 1") == 1;
    }

    private static String program(String name) {
        return PROGRAMS.resolve("postgres/bin").resolve(name).toString();
    }
}
