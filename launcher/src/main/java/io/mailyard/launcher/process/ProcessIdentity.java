package io.mailyard.launcher.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One process for all time. A pid alone is not that, because the kernel gives it out again.
 *
 * @param start when it started, in a form that is only ever compared
 */
public record ProcessIdentity(long pid, String start) {

    private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");

    private static final Duration KILL_TIMEOUT = Duration.ofSeconds(2);
    // Positions in /proc/<pid>/stat, counted from the field after the command's name. See proc(5).
    private static final int STATE = 0;
    private static final int THREADS = 17;
    private static final int START_TICKS = 19;

    /** Empty if no such process runs. */
    static Optional<ProcessIdentity> of(long pid) {
        Optional<String> start = Files.exists(BOOT_ID)
                ? linuxStart(pid)
                : ProcessHandle.of(pid)
                        .flatMap(process -> process.info().startInstant())
                        .map(Instant::toString);
        return start.map(time -> new ProcessIdentity(pid, time));
    }

    /**
     * The JDK will not do on Linux: its start time moves when the clock is set, and it counts a zombie as alive,
     * which lasts for ever in a container whose first process reaps none.
     */
    private static Optional<String> linuxStart(long pid) {
        try {
            String stat = Files.readString(Path.of("/proc/" + pid + "/stat"), ISO_8859_1);
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            // The main thread turns zombie while the others may still hold files and ports.
            if (fields[STATE].equals("Z") && Integer.parseInt(fields[THREADS]) <= 1) {
                return Optional.empty();
            }
            return Optional.of(Files.readAllLines(BOOT_ID).get(0) + "+" + fields[START_TICKS]);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    boolean isRunning() {
        return of(pid).filter(this::equals).isPresent();
    }

    /** Asks for an orderly stop, and kills the process if that takes too long. Tells whether it has ended. */
    public boolean terminate(Duration timeout) throws InterruptedException {
        ProcessHandle.of(pid).filter(process -> isRunning()).ifPresent(ProcessHandle::destroy);
        return awaitEndOrKill(Deadline.after(timeout));
    }

    boolean awaitEndOrKill(Deadline deadline) throws InterruptedException {
        if (!awaitEnd(deadline)) {
            Deadline afterKill = Deadline.after(KILL_TIMEOUT);
            for (ProcessIdentity killed : killTree()) {
                killed.awaitEnd(afterKill);
            }
        }
        return !isRunning();
    }

    /** Kills this process and all below it, and gives those to wait for. */
    List<ProcessIdentity> killTree() {
        List<ProcessHandle> tree = ProcessHandle.of(pid).filter(process -> isRunning()).stream()
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()))
                .toList();
        List<ProcessIdentity> killed =
                tree.stream().flatMap(process -> of(process.pid()).stream()).toList();
        tree.forEach(ProcessHandle::destroyForcibly);
        return killed;
    }

    boolean awaitEnd(Deadline deadline) throws InterruptedException {
        while (isRunning()) {
            if (deadline.hasPassed()) {
                return false;
            }
            Thread.sleep(20);
        }
        return true;
    }
}
