package io.mailyard.launcher.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.launcher.config.StartCache;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.folder.Disk;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.ProcessName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Embedded PostgreSQL. The services use the database {@code postgres}, which exists from the first connection. */
final class Postgres implements EmbeddedServer {

    static final String URL_SETTING = "MAILYARD_POSTGRES_URL";

    private static final String USER = "mailyard";

    private final Platform platform = Platform.current();
    private final NativePrograms programs;
    private final DataFolder folder;
    private final Optional<Path> readyMade;
    private final int port;
    private final String password;
    private final int maxConnections;

    Postgres(
            NativePrograms programs,
            StartCache cache,
            DataFolder folder,
            int port,
            String password,
            int maxConnections) {
        this.readyMade = cache.database().filter(unused -> !Files.exists(folder.postgres()));
        this.programs = programs;
        this.folder = folder;
        this.port = port;
        this.password = password;
        this.maxConnections = maxConnections;
    }

    @Override
    public ProcessName name() {
        return new ProcessName("postgres");
    }

    @Override
    public Map<Port, Integer> ports() {
        return Map.of(Port.POSTGRES, port);
    }

    @Override
    public Map<String, String> settings() {
        return Map.ofEntries(
                Map.entry(
                        URL_SETTING,
                        "postgresql://" + BindAddress.LOOPBACK.authority(port) + "/postgres?sslmode=disable"),
                Map.entry("MAILYARD_POSTGRES_USER", USER),
                Map.entry("MAILYARD_POSTGRES_MIGRATE", Boolean.toString(readyMade.isEmpty())),
                Map.entry("MAILYARD_POSTGRES_PASSWORD", password));
    }

    @Override
    public ProcessBuilder prepare(Steps steps) throws IOException, InterruptedException {
        Path bin = programs.postgres(platform).resolve("bin");
        PostgresUser user = PostgresUser.choose(bin.resolve("postgres"));
        if (!Files.exists(folder.postgres())) {
            if (readyMade.isPresent()) {
                copy(readyMade.get(), bin, user, steps);
            } else {
                initialise(bin, user, steps);
            }
        }
        user.own(folder.postgres());
        // PostgreSQL would take a zombie, or a stranger with the old pid, for a running server. The folder's lock
        // says there is none, and PostgreSQL still checks that no backend holds the old shared memory.
        Files.deleteIfExists(pidFile());
        return user.command(
                bin.resolve("postgres"),
                List.of(
                        "-D",
                        folder.postgres().toString(),
                        "--port=" + port,
                        "--listen_addresses=" + BindAddress.LOOPBACK.literal(),
                        "--unix_socket_directories=",
                        "--max_connections=" + maxConnections,
                        "--fsync=on",
                        "--synchronous_commit=on",
                        "--full_page_writes=on",
                        "--log_checkpoints=off"));
    }

    // Two things must differ in each copy: the password, and the id that ties a blob store to its database.
    private void copy(Path original, Path bin, PostgresUser user, Steps steps)
            throws IOException, InterruptedException {
        Path draft = Files.createTempDirectory(folder.scratch(), "postgres");
        Disk.copyContents(original, draft);
        Path script = folder.scratch().resolve("postgres.sql");
        Disk.replacePrivately(
                script,
                "alter role " + USER + " password '" + password.replace("'", "''")
                        + "'\nupdate mailbox.installation set id = gen_random_uuid()\n");
        user.own(draft);
        steps.run(user.command(
                Path.of("/bin/sh"),
                List.of(
                        "-c",
                        "exec \"$0\" --single -F -D \"$1\" --exit_on_error=on --log_min_error_statement=panic postgres <\"$2\"",
                        bin.resolve("postgres").toString(),
                        draft.toString(),
                        script.toString())));
        Files.delete(script);
        Disk.install(draft, folder.postgres());
    }

    private void initialise(Path bin, PostgresUser user, Steps steps) throws IOException, InterruptedException {
        Path draft = Files.createTempDirectory(folder.scratch(), "initdb");
        Path passwordFile = folder.scratch().resolve("postgres-password");
        Disk.replacePrivately(passwordFile, password);
        user.own(draft);
        steps.run(user.command(
                bin.resolve("initdb"),
                List.of(
                        "--pgdata=" + draft,
                        "--username=" + USER,
                        "--pwfile=" + passwordFile,
                        "--auth=scram-sha-256",
                        "--encoding=UTF8",
                        "--locale-provider=builtin",
                        "--builtin-locale=C.UTF-8",
                        "--locale=C",
                        // Full-text search in version 17 asks the C library what is a letter, and for its lower case.
                        "--lc-ctype=" + platform.locale,
                        // The password is random, so stretching it would only slow every login.
                        "--set=scram_iterations=1",
                        // It is synced as it moves into place.
                        "--no-sync",
                        "--no-instructions")));
        Files.delete(passwordFile);
        Disk.install(draft, folder.postgres());
    }

    /** Reads the server's status from its pid file, as pg_ctl does. */
    @Override
    public boolean isReady() {
        try {
            return Files.readAllLines(pidFile(), ISO_8859_1).stream()
                    .anyMatch(line -> line.strip().equals("ready"));
        } catch (IOException e) {
            return false;
        }
    }

    /** SIGTERM would wait for every client to leave. */
    @Override
    public String stopSignal() {
        return "INT";
    }

    private Path pidFile() {
        return folder.postgres().resolve("postmaster.pid");
    }
}
