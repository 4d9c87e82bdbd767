package io.mailyard.tests.production;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Ports;
import io.mailyard.tests.servers.Daemon;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** One process of a service, which keeps its ports when another version takes its place. */
final class Replica extends Daemon {
    private final String service;
    private final Map<String, Integer> ports = new HashMap<>();

    Replica(String service) {
        super(service, Ports.free());
        this.service = service;
        ports.put("MANAGEMENT", port());
        Stream.of("HTTP", "SMTP", "SUBMISSION", "IMAP", "RPC").forEach(kind -> ports.put(kind, Ports.free()));
    }

    String service() {
        return service;
    }

    int port(String kind) {
        return ports.get(kind);
    }

    /** From the jars that a checkout has built. */
    void start(Path checkout, Map<String, String> settings) {
        var command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xmx384m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                checkout + "/services/" + service + "/target/quarkus-app/quarkus-run.jar");
        command.environment().clear();
        command.environment().putAll(settings);
        ports.forEach((kind, port) -> command.environment().put("MAILYARD_" + kind + "_PORT", port.toString()));
        begin(command);
    }

    @Override
    protected boolean isReady() {
        return new Api("http://127.0.0.1:" + port(), null).statusOf("GET", "/q/health/ready", "") == 200;
    }
}
