package io.mailyard.launcher.process;

import io.mailyard.launcher.failure.LaunchException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs one program, on a thread of its own, again and again until it is stopped. */
final class Child {

    /** Hears of each death, and decides whether there is a restart. */
    @FunctionalInterface
    interface Deaths {
        boolean shouldRestart(Child child, Death death);
    }

    /**
     * The end of one run.
     *
     * @param status the exit status, unless the program did not get as far as running
     * @param count 1 for this child's first death
     */
    record Death(String cause, OptionalInt status, int count) {}

    private final Program program;
    private final ChildRecords records;
    private final LogFile log;
    private final CountDownLatch stopped = new CountDownLatch(1);

    /** The program, or one of its preparatory steps. */
    private @Nullable Process current;

    private volatile @Nullable Process main;
    private volatile boolean wasReady;

    Child(Program program, ChildRecords records, Path logs) {
        this.program = program;
        this.records = records;
        this.log = new LogFile(logs, program.name());
    }

    void start(Deaths deaths) {
        Thread thread = new Thread(() -> keepRunning(deaths), program.name().toString());
        thread.setDaemon(true);
        thread.start();
    }

    private void keepRunning(Deaths deaths) {
        Backoff backoff = new Backoff();
        try {
            for (int count = 1; ; count++) {
                long began = System.nanoTime();
                Death death = runOnce(count);
                Duration pause = backoff.after(Duration.ofNanos(System.nanoTime() - began));
                if (isStopped()
                        || !deaths.shouldRestart(this, death)
                        || stopped.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Death runOnce(int count) throws InterruptedException {
        try {
            Process process = spawn(program.prepare(this::runStep));
            main = process;
            int status = process.waitFor();
            return new Death("exit status " + status, OptionalInt.of(status), count);
        } catch (IOException | RuntimeException e) {
            String cause = e instanceof LaunchException ? String.valueOf(e.getMessage()) : e.toString();
            return new Death(cause, OptionalInt.empty(), count);
        }
    }

    private void runStep(ProcessBuilder step) throws IOException, InterruptedException {
        int status = spawn(step).waitFor();
        if (status != 0) {
            throw new LaunchException("its set-up ended with exit status " + status);
        }
    }

    /** The process is held until it is recorded, so no crash of the launcher leaves one that nobody knows of. */
    private synchronized Process spawn(ProcessBuilder builder) throws IOException {
        if (isStopped()) {
            throw new IOException("stopped");
        }
        Process process = Shell.startHeld(builder, log);
        current = process;
        try {
            records.record(
                    program.name(),
                    ProcessIdentity.of(process.pid()).orElseThrow(() -> new IOException("it vanished")));
            Shell.release(process);
        } catch (IOException e) {
            process.destroyForcibly();
            throw e;
        }
        return process;
    }

    /** Asks for an orderly stop, ends all restarts, and gives the process to wait for. */
    synchronized Optional<ProcessIdentity> stop() {
        stopped.countDown();
        Process process = current;
        if (process == null || !process.isAlive()) {
            return Optional.empty();
        }
        Optional<ProcessIdentity> identity = ProcessIdentity.of(process.pid());
        Shell.signal(process, program.stopSignal());
        return identity;
    }

    private boolean isStopped() {
        return stopped.getCount() == 0;
    }

    /** Asks the program, until it has said yes once. */
    boolean becameReady() {
        Process process = main;
        if (!wasReady && process != null && process.isAlive() && program.isReady()) {
            wasReady = true;
        }
        return wasReady;
    }

    boolean wasReady() {
        return wasReady;
    }

    Optional<RunningProcess> process() {
        return Optional.ofNullable(main)
                .map(process -> new RunningProcess(program.name(), process.pid(), program.ports()));
    }

    Program program() {
        return program;
    }

    LogFile log() {
        return log;
    }
}
