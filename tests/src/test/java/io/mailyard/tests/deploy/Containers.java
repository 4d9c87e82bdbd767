package io.mailyard.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.DnsServer;
import io.mailyard.tests.rig.Ports;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Stands in for a container engine: runs the Dockerfile's commands on each service's jar, all on loopback. */
final class Containers implements AutoCloseable {
    static final List<String> SERVICES =
            List.of("auth", "delivery", "domains", "gateway", "imap", "ingestion", "mailbox");

    private static final DockerStage IMAGE = DockerStage.named("service");

    private final Map<String, Integer> ports = new HashMap<>();
    private final Map<String, Process> running = new HashMap<>();
    private final Map<String, String> addresses;
    private final Path folder;

    /** The addresses are the local ones for each {@code host:port} of a server. */
    Containers(Path folder, Map<String, String> addresses) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.addresses = new HashMap<>(addresses);
        this.addresses.put("/var/lib/mailyard", folder.toString());
        SERVICES.forEach(service -> this.addresses.put(service + ":9000", "127.0.0.1:" + port(service, "RPC")));
    }

    void start(List<String> services, Function<String, Map<String, String>> variables) throws IOException {
        for (String service : services) {
            running.put(service, start(service, variables.apply(service)));
        }
        for (String service : services) {
            Process process = running.get(service);
            await().atMost(Duration.ofMinutes(3))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> !process.isAlive() || isHealthy(service));
            assertThat(process.isAlive())
                    .as(Files.readString(folder.resolve(service + ".log")))
                    .isTrue();
        }
    }

    boolean isHealthy(String service) throws IOException {
        var check = new ProcessBuilder(IMAGE.healthCheck());
        check.environment().put("MAILYARD_MANAGEMENT_PORT", Integer.toString(port(service, "MANAGEMENT")));
        return Programs.run(check).status() == 0;
    }

    int port(String service, String kind) {
        return ports.computeIfAbsent(service + kind, name -> Ports.free());
    }

    private Process start(String service, Map<String, String> variables) throws IOException {
        List<String> words = new ArrayList<>(IMAGE.command());
        words.replaceAll(
                word -> word.replace("/opt/mailyard", Project.ROOT + "/services/" + service + "/target/quarkus-app"));
        words.set(
                0,
                Path.of(System.getProperty("mailyard.image.java", System.getProperty("java.home")), "bin/java")
                        .toString());
        // In place of a container's limits: seven JVMs start at once here.
        words.addAll(1, List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        var command = new ProcessBuilder(words).directory(folder.toFile());
        Map<String, String> environment = command.environment();
        environment.clear();
        environment.putAll(variables);
        addresses.forEach((there, here) -> environment.replaceAll((name, value) -> value.replace(there, here)));
        for (String bind : List.of("MAILYARD_BIND", "MAILYARD_RPC_BIND", "MAILYARD_MANAGEMENT_BIND")) {
            environment.put(bind, "127.0.0.1");
        }
        environment.put("MAILYARD_DNS_SERVERS", DnsServer.INSTANCE.address());
        for (String kind : List.of("HTTP", "SMTP", "SUBMISSION", "IMAP", "RPC", "MANAGEMENT")) {
            environment.put("MAILYARD_" + kind + "_PORT", Integer.toString(port(service, kind)));
        }
        return command.redirectErrorStream(true)
                .redirectOutput(folder.resolve(service + ".log").toFile())
                .start();
    }

    @Override
    public void close() {
        running.values().forEach(Process::destroy);
        running.values().forEach(process -> process.onExit().join());
    }
}
