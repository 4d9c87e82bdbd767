package io.mailyard.tests.servers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Ports;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A server's process, which can be stopped and started again on its port. */
public class Daemon implements AutoCloseable {
    protected final Path folder;
    private final int port;
    private volatile Process process;

    protected Daemon(String name, int port) {
        this.port = port;
        this.folder = newFolder(name);
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** Beside the installations' data, so that its log outlasts a failure. */
    public static Path newFolder(String name) {
        try {
            return Files.createTempDirectory(
                    Files.createDirectories(Project.ROOT.resolve("tests/target/runs")), name + "-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int port() {
        return port;
    }

    public String log() {
        try {
            return Files.readString(folder.resolve("log"), ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected void begin(ProcessBuilder command) {
        try {
            process = command.directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(
                            folder.resolve("log").toFile()))
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected boolean isReady() {
        return Ports.accepts(port);
    }

    public void awaitReady() {
        await().atMost(Duration.ofMinutes(4)).ignoreExceptions().until(() -> !process.isAlive() || isReady());
        assertThat(process.isAlive()).as(this::log).isTrue();
    }

    protected Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected static String succeed(ProcessBuilder command) {
        var result = Programs.run(command);
        assertThat(result.status()).as(result.output()).isZero();
        return result.output();
    }

    /** PostgreSQL and PgBouncer refuse root. In a user namespace, root goes by another name and keeps its files. */
    protected static ProcessBuilder notAsRoot(String... words) {
        List<String> prefix = System.getProperty("user.name").equals("root") ? List.of("unshare", "-U") : List.of();
        var command = new ProcessBuilder(
                Stream.concat(prefix.stream(), Stream.of(words)).toList());
        command.environment().put("LC_ALL", "C");
        return command;
    }

    public void signal(String signal) {
        Mailyard.signal(signal, List.of(process.pid()));
    }

    /** It stands still with its sockets open, as a machine that has vanished. */
    public void freeze() {
        signal("STOP");
        Mailyard.signal("STOP", process.descendants().map(ProcessHandle::pid).toList());
    }

    public void stop(String signal) {
        signal(signal);
        process.onExit().orTimeout(2, TimeUnit.MINUTES).join();
    }

    /** Kills it. */
    @Override
    public void close() {
        if (process != null) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
