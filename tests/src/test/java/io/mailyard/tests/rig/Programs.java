package io.mailyard.tests.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Programs that the tests use as real clients. */
public final class Programs {
    public record Result(int status, String output) {}

    private Programs() {}

    /** Skips the test where the program is missing. CI installs them all, so there it fails instead. */
    public static void need(String program) {
        need(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
                program + " is not installed");
    }

    public static void need(boolean present, String otherwise) {
        if (System.getenv("MAILYARD_TESTS_STRICT") != null) {
            assertThat(present).as(otherwise).isTrue();
        }
        Skips.unless(present, otherwise);
    }

    /** A script of {@code tests/src/test/js}, which drives a client from npm. */
    public static ProcessBuilder node(String script, String... arguments) {
        need("node");
        need(Files.isDirectory(Project.ROOT.resolve("tests/node_modules")), "run npm ci in tests/");
        List<String> words = new ArrayList<>(List.of(
                "node",
                Project.ROOT.resolve("tests/src/test/js").resolve(script).toString()));
        words.addAll(List.of(arguments));
        return new ProcessBuilder(words);
    }

    public static Result run(String... command) {
        return run(new ProcessBuilder(command));
    }

    public static Result run(ProcessBuilder command) {
        return run(command, Duration.ofMinutes(2));
    }

    public static Result run(ProcessBuilder command, Duration longest) {
        try {
            Path output = Files.createTempFile("mailyard-program", ".txt");
            Process process = command.redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                boolean ended = process.waitFor(longest.toSeconds(), TimeUnit.SECONDS);
                String text = new String(Files.readAllBytes(output), UTF_8);
                assertThat(ended)
                        .as("%s ends, having said: %s", command.command(), text)
                        .isTrue();
                return new Result(process.exitValue(), text);
            } finally {
                process.destroy();
                Files.delete(output);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
