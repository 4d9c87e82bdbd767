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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The file in which the launcher records itself, for {@code stop} to find, and its children, so that its successor can
 * end those that outlive it.
 */
public final class ChildRecords {

    private static final String FOLDER = "folder";
    private static final String LAUNCHER = "launcher";
    private static final Pattern ENTRY = Pattern.compile("([0-9]{1,18}) (\\S+)");
    private static final Duration KILL_TIMEOUT = Duration.ofSeconds(20);

    private final Path file;
    private final Properties entries = new Properties();

    public ChildRecords(Path file) {
        this.file = file;
    }

    synchronized void record(ProcessName name, ProcessIdentity process) throws IOException {
        entries.setProperty(FOLDER, folderIdentity());
        entries.setProperty(name.toString(), process.pid() + " " + process.start());
        StringWriter text = new StringWriter();
        entries.store(text, "The pid and start time of each process that the launcher started");
        Disk.replacePrivately(file, text.toString());
    }

    /** Replaces the records of an earlier run, so it comes after {@link #endLeftovers}. */
    public void recordLauncher() throws IOException {
        record(
                new ProcessName(LAUNCHER),
                ProcessIdentity.of(ProcessHandle.current().pid()).orElseThrow());
    }

    /** The recorded launcher, if it runs where this process can see it. */
    public Optional<ProcessIdentity> launcher() throws IOException {
        return Optional.ofNullable(running().get(LAUNCHER));
    }

    /** The recorded children that still run. */
    public List<ProcessIdentity> children() throws IOException {
        Map<String, ProcessIdentity> running = running();
        running.remove(LAUNCHER);
        return List.copyOf(running.values());
    }

    /**
     * Kills what an earlier launcher left running, and tells how many that were. Every one of them recovers from a
     * crash, whereas an orderly stop would wait on servers that may be gone.
     */
    public int endLeftovers() throws IOException, InterruptedException {
        List<ProcessIdentity> leftovers = children();
        List<ProcessIdentity> killed = leftovers.stream()
                .flatMap(leftover -> leftover.killTree().stream())
                .toList();
        Deadline deadline = Deadline.after(KILL_TIMEOUT);
        for (ProcessIdentity process : killed) {
            if (!process.awaitEnd(deadline)) {
                throw new LaunchException("Process " + process.pid()
                        + " of an earlier run still uses the data folder. End it, then try again.");
            }
        }
        return leftovers.size();
    }

    private Map<String, ProcessIdentity> running() throws IOException {
        Map<String, ProcessIdentity> running = new HashMap<>();
        Properties recorded = new Properties();
        try (InputStream text = Files.newInputStream(file)) {
            recorded.load(text);
        } catch (NoSuchFileException | IllegalArgumentException e) {
            return running;
        }
        // In a copy of a data folder, the file names the processes of the original.
        if (!folderIdentity().equals(recorded.remove(FOLDER))) {
            return running;
        }
        for (String name : recorded.stringPropertyNames()) {
            Matcher entry = ENTRY.matcher(recorded.getProperty(name));
            if (entry.matches()) {
                running.put(name, new ProcessIdentity(Long.parseLong(entry.group(1)), entry.group(2)));
            }
        }
        running.values().removeIf(process -> !process.isRunning());
        return running;
    }

    private String folderIdentity() throws IOException {
        Path folder = file.resolveSibling(".");
        return Files.getAttribute(folder, "unix:dev") + "-" + Files.getAttribute(folder, "unix:ino");
    }
}
