package io.mailyard.tests.operations;

import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Mailyard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Replaces an installation's services a few at a time with other settings, as Kubernetes would. The launcher stands still meanwhile. */
final class RollingRestart implements AutoCloseable {
    private final Map<String, ProcessBuilder> commands = new HashMap<>();
    private final Map<String, Process> started = new HashMap<>();
    private final Mailyard mailyard;

    RollingRestart(Mailyard mailyard) throws IOException {
        this.mailyard = mailyard;
        for (Mailyard.Part part : mailyard.parts()) {
            if (part.ports().has("management")) {
                Path process = Path.of("/proc/" + part.pid());
                var command = new ProcessBuilder(
                                Files.readString(process.resolve("cmdline")).split("\0", 0))
                        .directory(process.resolve("cwd").toRealPath().toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(logOf(part.name()).toFile());
                command.environment().clear();
                Stream.of(Files.readString(process.resolve("environ")).split("\0", 0))
                        .map(variable -> variable.split("=", 2))
                        .forEach(pair -> command.environment().put(pair[0], pair[1]));
                commands.put(part.name(), command);
            }
        }
        Mailyard.signal("STOP", List.of(mailyard.launcherPid()));
    }

    /** Returns when the new processes have begun. */
    void replace(Map<String, String> settings, String... services) throws IOException {
        Mailyard.signal(
                "TERM",
                Stream.of(services)
                        .filter(name -> !started.containsKey(name))
                        .map(this::firstPid)
                        .toList());
        for (String name : services) {
            if (started.containsKey(name)) {
                started.get(name).destroyForcibly().onExit().join();
            }
            // The launcher cannot reap its child, so that is left as a zombie.
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> Files.readString(Path.of("/proc/" + firstPid(name) + "/status"))
                            .matches("(?s).*zombie.*Threads:\\s+1\n.*"));
            commands.get(name).environment().putAll(settings);
            started.put(name, commands.get(name).start());
        }
    }

    int awaitExit(String service) {
        return started.get(service)
                .onExit()
                .orTimeout(2, TimeUnit.MINUTES)
                .join()
                .exitValue();
    }

    String log(String service) throws IOException {
        return Files.readString(logOf(service));
    }

    /** Stops the whole installation. */
    @Override
    public void close() {
        started.values().forEach(Process::destroyForcibly);
        started.values().forEach(process -> process.onExit().join());
        Mailyard.signal("TERM", List.of(mailyard.launcherPid()));
        Mailyard.signal("CONT", List.of(mailyard.launcherPid()));
        mailyard.stop();
    }

    private long firstPid(String service) {
        return mailyard.parts(service).get(0).pid();
    }

    private Path logOf(String service) {
        return mailyard.data().resolve("logs/" + service + "-replaced.log");
    }
}
