package io.mailyard.launcher.process;

import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.folder.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;

/** The file in which the launcher records its children, so that its successor can end those that outlive it. */
public final class Ledger {

    private static final String FOLDER = "folder";
    private static final Pattern ENTRY = Pattern.compile("[0-9]{1,18} \\S+");
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Path file;
    private final Properties entries = new Properties();

    public Ledger(Path file) {
        this.file = file;
    }

    synchronized void record(ProcessName name, ProcessIdentity process) throws IOException {
        entries.setProperty(FOLDER, folderIdentity());
        entries.setProperty(name.toString(), process.pid() + " " + process.start());
        StringWriter text = new StringWriter();
        entries.store(text, "The pid and start time of each process that the launcher started");
        Disk.replacePrivately(file, text.toString());
    }

    /**
     * Kills what an earlier launcher left running, and tells how many that were. Every one of them recovers from a
     * crash, whereas an orderly stop would wait on servers that may be gone.
     */
    public int endLeftovers() throws IOException, InterruptedException {
        List<ProcessIdentity> leftovers =
                recorded().stream().filter(ProcessIdentity::isRunning).toList();
        List<ProcessIdentity> killed = leftovers.stream()
                .flatMap(leftover -> leftover.killTree().stream())
                .toList();
        Deadline deadline = Deadline.after(PATIENCE);
        for (ProcessIdentity process : killed) {
            if (!process.awaitEnd(deadline)) {
                throw new LaunchException("Process " + process.pid()
                        + " of an earlier run still uses the data folder. End it, then try again.");
            }
        }
        return leftovers.size();
    }

    private List<ProcessIdentity> recorded() throws IOException {
        Properties earlier = new Properties();
        try (InputStream text = Files.newInputStream(file)) {
            earlier.load(text);
        } catch (NoSuchFileException | IllegalArgumentException e) {
            return List.of();
        }
        // In a copy of a data folder, the file names the processes of the original.
        if (!folderIdentity().equals(earlier.remove(FOLDER))) {
            return List.of();
        }
        return earlier.values().stream()
                .map(Object::toString)
                .filter(ENTRY.asMatchPredicate())
                .map(entry -> entry.split(" ", 2))
                .map(parts -> new ProcessIdentity(Long.parseLong(parts[0]), parts[1]))
                .toList();
    }

    private String folderIdentity() throws IOException {
        Path folder = file.resolveSibling(".");
        return Files.getAttribute(folder, "unix:dev") + "-" + Files.getAttribute(folder, "unix:ino");
    }
}
