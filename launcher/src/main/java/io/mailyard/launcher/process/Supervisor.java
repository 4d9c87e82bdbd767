package io.mailyard.launcher.process;

import io.mailyard.launcher.failure.BadSettingException;
import io.mailyard.launcher.failure.LaunchException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Starts programs all at once, restarts any that dies once all were ready, and stops them tier by tier. */
public final class Supervisor {

    @FunctionalInterface
    public interface PidListener {
        void changed(List<RunningProcess> processes) throws IOException;
    }

    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration POLL_AT_START = Duration.ofMillis(25);
    private static final Duration SLOW_START = Duration.ofSeconds(45);
    private static final Duration START_LIMIT = Duration.ofMinutes(5);

    /** What never became ready has no work to finish, and may be deaf while it waits for a server. */
    private static final Duration UNREADY_GRACE = Duration.ofSeconds(2);

    /** PostgreSQL refuses to start until the last backend of a killed predecessor has noticed and gone. */
    private static final int SERVER_ATTEMPTS = 4;

    private final List<Child> children;
    private final Consumer<String> console;
    private final BlockingQueue<LaunchException> failures = new LinkedBlockingQueue<>();
    private volatile boolean started;
    private volatile boolean stopping;

    public Supervisor(List<Program> programs, ChildRecords records, Path logs, Consumer<String> console) {
        this.children = programs.stream()
                .map(program -> new Child(program, records, logs))
                .toList();
        this.console = console;
    }

    /** Returns true when every program is ready, or false if stopped before that. */
    public boolean start() throws InterruptedException {
        children.forEach(child -> child.start(this::shouldRestart));
        Deadline slow = Deadline.after(SLOW_START);
        Deadline limit = Deadline.after(START_LIMIT);
        while (tick()) {
            List<Child> awaited =
                    children.stream().filter(child -> !child.becameReady()).toList();
            if (awaited.isEmpty()) {
                started = true;
                return true;
            }
            Child first = awaited.get(0);
            if (limit.hasPassed()) {
                throw failure(first, "was not ready in " + START_LIMIT.toMinutes() + " minutes" + awaitedBy(first));
            }
            if (slow.hasPassed()) {
                console.accept(about(first, "is not ready yet" + awaitedBy(first)));
                slow = Deadline.after(SLOW_START);
            }
        }
        return false;
    }

    /** Reports the processes now and whenever a pid changes, until stopped. */
    public void watch(PidListener listener) throws InterruptedException {
        List<RunningProcess> reported = List.of();
        boolean failing = false;
        while (tick()) {
            List<RunningProcess> processes = processes();
            try {
                if (!processes.equals(reported)) {
                    listener.changed(processes);
                    reported = processes;
                }
                failing = false;
            } catch (IOException e) {
                if (!failing) {
                    console.accept("Cannot write the new pids, and will keep trying: " + e);
                }
                failing = true;
            }
        }
    }

    public List<RunningProcess> processes() {
        return children.stream().flatMap(child -> child.process().stream()).toList();
    }

    /** Waits a moment, throws if a child has failed for good, and tells whether to go on. */
    private boolean tick() throws InterruptedException {
        LaunchException failure = failures.poll((started ? POLL : POLL_AT_START).toMillis(), TimeUnit.MILLISECONDS);
        if (failure != null && !stopping) {
            throw failure;
        }
        children.forEach(child -> child.log().trim());
        return !stopping;
    }

    private boolean shouldRestart(Child child, Child.Death death) {
        if (stopping) {
            return false;
        }
        Optional<String> badSetting = death.status().equals(OptionalInt.of(BadSettingException.EXIT_STATUS))
                ? child.log().lastLineFrom(BadSettingException.PREFIX)
                : Optional.empty();
        if (badSetting.isPresent()) {
            failures.add(new BadSettingException(badSetting.get()));
            return false;
        }
        if (started) {
            console.accept(about(child, "died (" + death.cause() + ") and is being restarted"));
            return true;
        }
        if (child.program().tier() == Program.Tier.SERVER
                && death.status().isPresent()
                && death.count() < SERVER_ATTEMPTS) {
            return true;
        }
        failures.add(failure(child, "could not start (" + death.cause() + ")"));
        return false;
    }

    /** With the end of the log, since a CI job shows no other file, and an ephemeral folder takes its logs with it. */
    private static LaunchException failure(Child child, String problem) {
        StringBuilder message = new StringBuilder(about(child, problem));
        child.log().lastMessages().forEach(line -> message.append("\n  ").append(line));
        return new LaunchException(message.toString());
    }

    private static String awaitedBy(Child child) {
        List<String> awaited = child.program().awaited();
        return awaited.isEmpty() ? "" : " (failing checks: " + String.join(", ", awaited) + ")";
    }

    private static String about(Child child, String problem) {
        return child.program().name() + " " + problem + ". See " + child.log().path();
    }

    /** Returns when nothing runs any more, also to a second caller. */
    public synchronized void stop() {
        stopping = true;
        try {
            for (Program.Tier tier : Program.Tier.values()) {
                stopTogether(children.stream()
                        .filter(child -> child.program().tier() == tier)
                        .toList());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void stopTogether(List<Child> tier) throws InterruptedException {
        Map<ProcessIdentity, Deadline> asked = new LinkedHashMap<>();
        for (Child child : tier) {
            child.stop()
                    .ifPresent(process -> asked.put(
                            process,
                            Deadline.after(child.wasReady() ? child.program().timeToStop() : UNREADY_GRACE)));
        }
        for (Map.Entry<ProcessIdentity, Deadline> process : asked.entrySet()) {
            process.getKey().awaitEndOrKill(process.getValue());
        }
    }
}
