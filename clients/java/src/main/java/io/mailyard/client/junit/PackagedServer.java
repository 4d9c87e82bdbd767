package io.mailyard.client.junit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.client.Mailyard;
import io.mailyard.client.MailyardException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs Mailyard's package in test mode, on free ports and a temporary folder, until this JVM ends. */
final class PackagedServer {
    private static final Duration START = Duration.ofMinutes(3);

    private PackagedServer() {}

    /** The folder is the unpacked package, or a checkout. */
    static MailServer start(Path home) {
        Path script = Stream.of(home.resolve("bin/mailyard"), home.resolve("mailyard"))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new MailyardException(
                        home + " has no bin/mailyard. Set mailyard.home to the unpacked package.", null));
        try {
            // Not private to its owner: under root, PostgreSQL runs as another user.
            Path folder = Files.createDirectory(
                    Path.of(System.getProperty("java.io.tmpdir"), "mailyard-junit-" + UUID.randomUUID()));
            List<String> command = new ArrayList<>(List.of(
                    script.toAbsolutePath().toString(),
                    "up",
                    "--test",
                    "--data",
                    folder.resolve("data").toString()));
            Stream.of("--http", "--smtp", "--submission", "--imap", "--test-http", "--test-smtp")
                    .forEach(port -> command.addAll(List.of(port, "0")));
            Path console = Files.createTempFile(folder, "console", ".log");
            Process launcher = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(console.toFile())
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(launcher, folder)));
            return awaitReady(launcher, folder.resolve("data/mailyard.json"), console);
        } catch (IOException e) {
            throw new MailyardException("Mailyard could not be started: " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MailyardException("The start of Mailyard was interrupted.", e);
        }
    }

    private static MailServer awaitReady(Process launcher, Path state, Path console)
            throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(START);
        while (!Files.exists(state)) {
            if (launcher.waitFor(50, TimeUnit.MILLISECONDS) || Instant.now().isAfter(deadline)) {
                launcher.destroy();
                throw new MailyardException("Mailyard did not start:\n" + Files.readString(console), null);
            }
        }
        JsonNode test = new ObjectMapper().readTree(state.toFile()).path("test");
        return new MailServer(
                new Mailyard(test.path("http").asText()),
                "127.0.0.1",
                test.path("smtp").asInt());
    }

    private static void stop(Process launcher, Path folder) {
        launcher.destroy();
        launcher.onExit().join();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException | UncheckedIOException e) {
            System.err.println("Mailyard's folder " + folder + " was not removed: " + e);
        }
    }
}
