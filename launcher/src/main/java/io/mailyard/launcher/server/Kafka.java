package io.mailyard.launcher.server;

import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.Jvm;
import io.mailyard.launcher.process.ProcessName;
import java.util.List;
import java.util.Map;

/** Embedded Kafka: a {@link KafkaNode} in a JVM of its own, on the launcher's class path. */
final class Kafka implements EmbeddedServer {

    static final String SERVERS_SETTING = "MAILYARD_KAFKA_SERVERS";

    private final DataFolder folder;
    private final int port;
    private final int controllerPort;

    Kafka(DataFolder folder, int port, int controllerPort) {
        this.folder = folder;
        this.port = port;
        this.controllerPort = controllerPort;
    }

    String address() {
        return BindAddress.LOOPBACK.authority(port);
    }

    @Override
    public ProcessName name() {
        return new ProcessName("kafka");
    }

    @Override
    public Map<Port, Integer> ports() {
        return Map.of(Port.KAFKA, port);
    }

    @Override
    public Map<String, String> settings() {
        return Map.of(SERVERS_SETTING, address(), "MAILYARD_KAFKA_REPLICAS", "1");
    }

    @Override
    public ProcessBuilder prepare(Steps steps) {
        List<String> arguments = List.of(
                "-Xms64m",
                "-Xmx384m",
                "-Xmn32m",
                "-XX:+UseSerialGC",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info",
                "-Dorg.slf4j.simpleLogger.showDateTime=true",
                "-Dorg.slf4j.simpleLogger.dateTimeFormat=yyyy-MM-dd HH:mm:ss.SSS",
                "-cp",
                System.getProperty("java.class.path"),
                KafkaNode.class.getName(),
                address(),
                BindAddress.LOOPBACK.authority(controllerPort));
        return Jvm.command(folder, arguments).directory(folder.path().toFile());
    }

    /** The broker opens its port only once it has recovered its logs and registered. */
    @Override
    public boolean isReady() {
        return BindAddress.LOOPBACK.accepts(port);
    }
}
