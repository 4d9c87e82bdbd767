package io.mailyard.bench.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** A server's process, with all that it starts. Closing it also removes its folder. */
public final class Daemon implements AutoCloseable {
    private static final Duration GLANCE = Duration.ofSeconds(1);

    /** Of one processor, over a glance. */
    private static final double QUIET_SHARE = 0.2;

    private final String name;
    private final Path home;
    private final Path log;
    private final Process process;
    private final long began = System.nanoTime();
    private Duration startTook = Duration.ZERO;

    public Daemon(String name, ProcessBuilder command, Path home, WorkFolder place) throws IOException {
        this.name = name;
        this.home = home;
        this.log = home.resolve("console.log");
        this.process = command.directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        place.closeAtTheEnd(this);
    }

    public void awaitReady(BoundedWait.Condition ready) throws IOException, InterruptedException {
        BoundedWait.until(
                () -> {
                    if (!process.isAlive()) {
                        throw new IOException(name + " did not start:\n" + Files.readString(log));
                    }
                    return ready.holds();
                },
                name + "'s start");
        startTook = Duration.ofNanos(System.nanoTime() - began);
    }

    public Duration startTook() {
        return startTook;
    }

    /** Pages that processes share, as PostgreSQL's do, count once for each. */
    public double residentMegabytes() {
        return megabytes(member -> kibibytes(member, "status", "VmRSS:"));
    }

    /** Shared pages count once in all, where the kernel lets us see them. */
    public double proportionalMegabytes() {
        return megabytes(
                member -> kibibytes(member, "smaps_rollup", "Pss:").or(() -> kibibytes(member, "status", "VmRSS:")));
    }

    public void awaitQuiet() throws IOException, InterruptedException {
        BoundedWait.until(
                () -> {
                    long before = busyMillis();
                    Thread.sleep(GLANCE.toMillis());
                    return Math.abs(busyMillis() - before) < GLANCE.toMillis() * QUIET_SHARE;
                },
                "A quiet moment");
    }

    @Override
    public void close() throws IOException {
        List<ProcessHandle> family = family().toList();
        process.destroy();
        try {
            process.waitFor(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        family.forEach(ProcessHandle::destroyForcibly);
        WorkFolder.remove(home);
    }

    private long busyMillis() {
        return family().mapToLong(member ->
                        member.info().totalCpuDuration().orElse(Duration.ZERO).toMillis())
                .sum();
    }

    private Stream<ProcessHandle> family() {
        return process.isAlive() ? Stream.concat(Stream.of(process.toHandle()), process.descendants()) : Stream.empty();
    }

    private double megabytes(Function<ProcessHandle, Optional<Long>> kibibytes) {
        if (kibibytes.apply(process.toHandle()).isEmpty()) {
            throw new Missing("memory is measured on Linux only");
        }
        return family().flatMap(member -> kibibytes.apply(member).stream())
                        .mapToLong(size -> size)
                        .sum()
                * 1_024
                / 1e6;
    }

    private static Optional<Long> kibibytes(ProcessHandle member, String file, String field) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(member.pid()), file)).stream()
                    .filter(line -> line.startsWith(field))
                    .map(line -> Long.valueOf(line.replaceAll("\\D", "")))
                    .findFirst();
        } catch (IOException endedOrHidden) {
            return Optional.empty();
        }
    }
}
