package io.mailyard.launcher.up;

import io.mailyard.launcher.config.Installation;
import io.mailyard.launcher.config.StartCache;
import io.mailyard.launcher.config.StartCache.Program;
import io.mailyard.launcher.control.RunningServer;
import io.mailyard.launcher.control.Stop;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.folder.Disk;
import io.mailyard.launcher.process.Deadline;
import io.mailyard.launcher.process.Jvm;
import io.mailyard.launcher.process.Shell;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Makes the {@link StartCache}: runs a Mailyard of its own on some mail, and archives what its JVMs have loaded. */
public record Preparation(Installation installation, Path folder, Console console) {
    private static final Duration LONGEST_STEP = Duration.ofMinutes(5);

    public void run() throws IOException, InterruptedException {
        console.say("Preparing faster starts, which takes about a minute. Cache: " + folder);
        Files.createDirectories(folder);
        try (FileChannel lockFile =
                        FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock unused = lockFile.lock();
                Cleanup cleanup = new Cleanup()) {
            // Another process may have made it meanwhile.
            if (new StartCache(Optional.of(folder), false).isMissing(installation)) {
                // Read first, so that a build which ends meanwhile does not pass for the one that is cached.
                String build = StartCache.buildOf(installation);
                Path draft = folder.resolve("cache-in-the-making");
                clearAway(draft);
                Files.createDirectory(
                        draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
                cleanup.add(() -> Disk.discard(draft));
                Files.deleteIfExists(log());
                makeDatabase(draft, cleanup);
                record(draft, cleanup);
                archive(draft, cleanup);
                Files.writeString(StartCache.stampIn(folder), StartCache.stampOf(build, folder));
            }
        }
    }

    /** A preparation that was killed leaves its Mailyard running. */
    private static void clearAway(Path draft) throws IOException, InterruptedException {
        if (Files.exists(dataIn(draft).path())) {
            Stop.launcher(dataIn(draft));
            Stop.leftovers(List.of(dataIn(draft)));
        }
        Disk.discard(draft);
    }

    private static DataFolder dataIn(Path draft) {
        return new DataFolder(draft.resolve("data"));
    }

    // Told so, Quarkus ends once it has migrated. The launcher takes that for a failed start, and stops PostgreSQL in
    // order.
    private void makeDatabase(Path draft, Cleanup cleanup) throws IOException, InterruptedException {
        DataFolder data = dataIn(draft);
        Process launcher = start(up(List.of(), data), Map.of("QUARKUS_INIT_AND_EXIT", "true"), cleanup);
        if (!launcher.waitFor(LONGEST_STEP.toSeconds(), TimeUnit.SECONDS)
                || !Files.readString(log()).contains("standalone could not start (exit status 0)")) {
            throw failure();
        }
        Disk.copyContents(data.postgres(), Files.createDirectory(StartCache.databaseIn(draft)));
    }

    private List<String> up(List<String> options, DataFolder data) {
        return Shell.join(
                options,
                List.of(
                        "-XX:TieredStopAtLevel=1",
                        "-Dmailyard.root=" + installation.root(),
                        "-Dmailyard.packaged=" + installation.packaged(),
                        "-jar",
                        installation.launcher().toString(),
                        "up",
                        "--data",
                        data.path().toString(),
                        "--http=0",
                        "--smtp=0",
                        "--submission=0",
                        "--imap=0",
                        "--test",
                        "--test-smtp=0",
                        "--test-http=0"));
    }

    private void record(Path draft, Cleanup cleanup) throws IOException, InterruptedException {
        // It holds the ready-made database's original, so this run also loads what a later start needs to check its
        // migrations.
        DataFolder data = dataIn(draft);
        List<String> recording = Shell.join(
                Program.LAUNCHER.optionsToRecord(draft),
                List.of("-Dmailyard.cache=" + draft, "-Dmailyard.recording=true"));
        Process launcher = start(up(recording, data), Map.of(), cleanup);
        Deadline deadline = Deadline.after(LONGEST_STEP);
        while (!Files.exists(data.stateFile())) {
            if (launcher.waitFor(50, TimeUnit.MILLISECONDS) || deadline.hasPassed()) {
                throw failure();
            }
        }
        SampleTraffic.sendTo(RunningServer.in(data).orElseThrow(this::failure));
        launcher.destroy();
        launcher.waitFor();
    }

    private void archive(Path draft, Cleanup cleanup) throws IOException, InterruptedException {
        List<Process> archivers = new ArrayList<>();
        for (Program program : Program.values()) {
            Path jar = program == Program.STANDALONE ? installation.application("standalone") : installation.launcher();
            archivers.add(start(
                    Shell.join(
                            program.optionsToArchive(draft),
                            List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", jar.toString())),
                    Map.of(),
                    cleanup));
        }
        for (Process archiver : archivers) {
            if (!archiver.waitFor(LONGEST_STEP.toSeconds(), TimeUnit.SECONDS) || archiver.exitValue() != 0) {
                throw failure();
            }
        }
        Files.deleteIfExists(StartCache.stampIn(folder));
        for (Program program : Program.values()) {
            Disk.install(program.archive(draft), program.archive(folder));
        }
        Disk.discard(StartCache.databaseIn(folder));
        Disk.install(StartCache.databaseIn(draft), StartCache.databaseIn(folder));
        // The images of the single services make their archives from it.
        Path classes = draft.resolve("standalone.classlist");
        if (Files.exists(classes)) {
            Disk.install(classes, folder.resolve(classes.getFileName()));
        }
    }

    private Process start(List<String> arguments, Map<String, String> settings, Cleanup cleanup) throws IOException {
        ProcessBuilder command = new ProcessBuilder(Shell.join(List.of(Jvm.JAVA), arguments))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile()));
        // The user's settings could lead it to a real database, or send its mail out.
        command.environment().keySet().removeIf(name -> name.startsWith("MAILYARD_"));
        command.environment().put("MAILYARD_NO_BUILD", "1");
        command.environment().putAll(settings);
        Process process = command.start();
        cleanup.add(() -> {
            process.destroy();
            process.onExit().join();
        });
        return process;
    }

    private LaunchException failure() {
        return new LaunchException("The cache for faster starts could not be made. See " + log());
    }

    private Path log() {
        return folder.resolve("prepare.log");
    }
}
