package io.mailyard.bench.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** The benchmark's folder, and what runs in it. All of it is ended and removed at the end, or at Ctrl-C. */
public final class WorkFolder implements AutoCloseable {
    private final Deque<AutoCloseable> open = new ConcurrentLinkedDeque<>();
    private final AtomicInteger folders = new AtomicInteger();
    private final Path folder;

    private WorkFolder(Path folder) {
        this.folder = folder;
    }

    public static WorkFolder in(Path parent) throws IOException {
        if (!Files.isDirectory(parent) || !Files.isWritable(parent)) {
            throw new IOException(parent + " is not a folder that can be written to. Name one with --dir DIR.");
        }
        WorkFolder place = new WorkFolder(openToAll(Files.createTempDirectory(parent, "mailyard-bench-")));
        Runtime.getRuntime().addShutdownHook(new Thread(place::close, "stop"));
        return place;
    }

    /** Its name is kept short, since the path of a socket in it has a limit. */
    public Path newFolder(String name) throws IOException {
        return openToAll(Files.createDirectory(folder.resolve(name + folders.incrementAndGet())));
    }

    public Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** It may be closed before then, too. */
    public void closeAtTheEnd(AutoCloseable thing) {
        open.push(thing);
    }

    /** Gives what the program printed, and fails if the program does. */
    public String run(List<String> command) throws IOException, InterruptedException {
        Path output = Files.createTempFile(folder, "output", ".txt");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        AutoCloseable ending = process::destroy;
        open.push(ending);
        try {
            boolean succeeded =
                    process.waitFor(BoundedWait.LONGEST.toSeconds(), TimeUnit.SECONDS) && process.exitValue() == 0;
            String printed = Files.readString(output, StandardCharsets.ISO_8859_1);
            if (!succeeded) {
                throw new IOException(Path.of(command.get(0)).getFileName() + " failed: " + printed.strip());
            }
            return printed;
        } finally {
            process.destroy();
            open.remove(ending);
            Files.deleteIfExists(output);
        }
    }

    public String describe() throws IOException {
        return "%d processors, %s %s, Java %s, on %s."
                .formatted(
                        Runtime.getRuntime().availableProcessors(),
                        System.getProperty("os.name"),
                        System.getProperty("os.arch"),
                        Runtime.version().feature(),
                        Files.getFileStore(folder).type());
    }

    public static void remove(Path tree) throws IOException {
        if (Files.exists(tree)) {
            try (Stream<Path> paths = Files.walk(tree)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(path);
                }
            }
        }
    }

    @Override
    public synchronized void close() {
        open.addLast(() -> remove(folder));
        for (AutoCloseable thing = open.poll(); thing != null; thing = open.poll()) {
            try {
                thing.close();
            } catch (Exception e) {
                System.err.println("Something was left behind in " + folder + ": " + e.getMessage());
            }
        }
    }

    // Servers that root starts become other users, who must be able to get in.
    private static Path openToAll(Path folder) throws IOException {
        return Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
}
