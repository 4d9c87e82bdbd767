package io.mailyard.documents;

import io.mailyard.documents.UnreadableFileException.Cause;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Has a JVM of its own read one file. Only a process can be held to a heap and stopped at a deadline, whatever a hostile
 * file makes a library do. It also keeps those libraries out of the server's memory.
 */
final class ReaderProcess {
    private static final List<String> JVM_OPTIONS = List.of(
            "-Xmx192m",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:+DisplayVMOutputToStderr",
            "-Xlog:disable",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-Djava.awt.headless=true");
    /** What -XX:+ExitOnOutOfMemoryError exits with. */
    private static final int OUT_OF_MEMORY = 3;

    private final Duration timeLimit;

    ReaderProcess(Duration timeLimit) {
        this.timeLimit = timeLimit;
    }

    FileText read(FileFormat format, InputStream file)
            throws IOException, UnreadableFileException, InterruptedException {
        // Read first, so that a slow blob store does not count against the file.
        byte[] bytes = file.readAllBytes();
        Process process = start(format);
        CompletableFuture<Void> deadline = CompletableFuture.runAsync(
                process.toHandle()::destroyForcibly,
                CompletableFuture.delayedExecutor(timeLimit.toMillis(), TimeUnit.MILLISECONDS, Runnable::run));
        long started = System.nanoTime();
        try (InputStream output = process.getInputStream()) {
            boolean taken = write(bytes, process);
            String answer = new String(output.readAllBytes(), StandardCharsets.UTF_8);
            int status = process.waitFor();
            if (status == 0 && taken) {
                return ReaderMain.parse(answer);
            }
            if (status == OUT_OF_MEMORY || System.nanoTime() - started >= timeLimit.toNanos() || deadline.isDone()) {
                throw new UnreadableFileException(Cause.TOO_LARGE);
            }
            throw new IOException("The process that reads files ended with status " + status);
        } finally {
            deadline.cancel(false);
            process.destroyForcibly();
        }
    }

    /** False if the process has ended, whose status then says why. */
    private static boolean write(byte[] bytes, Process process) {
        try (OutputStream input = process.getOutputStream()) {
            input.write(bytes);
            return true;
        } catch (IOException brokenPipe) {
            return false;
        }
    }

    private Process start(FileFormat format) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JVM_OPTIONS);
        command.addAll(List.of(
                "-cp", classPath(), ReaderMain.class.getName(), format.name(), Long.toString(timeLimit.toMillis())));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        // The server's environment holds its secrets, and JVM options that are not meant for this process.
        builder.environment().clear();
        return builder.start();
    }

    /** Quarkus keeps its libraries off the class path, side by side in one folder. */
    private static String classPath() throws IOException {
        String own = System.getProperty("java.class.path");
        try {
            Path library = Path.of(ReaderMain.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return own + File.pathSeparator + library.resolveSibling("*");
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}
