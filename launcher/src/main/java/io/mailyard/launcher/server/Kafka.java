package io.mailyard.launcher.server;

import io.mailyard.launcher.config.StartCache;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.Jvm;
import io.mailyard.launcher.process.ProcessName;
import io.mailyard.launcher.process.Shell;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Embedded Kafka: a {@link KafkaNode} in a JVM of its own, on the launcher's class path. */
final class Kafka implements EmbeddedServer {

    static final String SERVERS_SETTING = "MAILYARD_KAFKA_SERVERS";

    private final StartCache cache;
    private final DataFolder folder;
    private final int port;
    private final int controllerPort;

    Kafka(StartCache cache, DataFolder folder, int port, int controllerPort) {
        this.cache = cache;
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
                "-Xms32m",
                "-Xmx384m",
                "-Xmn16m",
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
        // The broker mostly moves bytes, so on few cores the optimising compiler takes more time than it gives back.
        List<String> compiler = Runtime.getRuntime().availableProcessors() < 4 ? Jvm.QUICK_COMPILER_ONLY : List.of();
        return Jvm.command(
                        folder, Shell.join(Shell.join(cache.optionsFor(StartCache.Program.KAFKA), compiler), arguments))
                .directory(folder.path().toFile());
    }

    /** The broker opens its port only once it has recovered its logs and registered. */
    @Override
    public Duration timeToStop() {
        return USUAL_TIME_TO_STOP.plus(cache.timeToWriteRecording());
    }

    @Override
    public boolean isReady() {
        return BindAddress.LOOPBACK.accepts(port);
    }
}
