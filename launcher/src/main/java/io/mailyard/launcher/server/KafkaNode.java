package io.mailyard.launcher.server;

import io.mailyard.launcher.folder.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.slf4j.LoggerFactory;

/** A one-node Kafka cluster, broker and KRaft controller in one, with its data in {@code ./kafka}. */
public final class KafkaNode {

    private KafkaNode() {}

    /** Takes the broker's and the controller's {@code host:port}. */
    public static void main(String[] args) {
        try {
            run(new KafkaConfig(configuration(args[0], args[1])));
        } catch (Throwable e) {
            LoggerFactory.getLogger(KafkaNode.class).error("Kafka cannot run", e);
            // Threads of a half-started broker would keep the JVM alive, and its shutdown may wait on them.
            Runtime.getRuntime().halt(1);
        }
    }

    private static void run(KafkaConfig config) throws Exception {
        Path data = Path.of(config.metadataLogDir());
        if (!Files.exists(data)) {
            format(data, config);
        }
        KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
        Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown, "stop"));
        server.startup();
        if (new CoordinatorWatch().awaitFailure()) {
            throw new IllegalStateException(
                    "The consumer groups' offsets could not be loaded. Only a restart loads them again.");
        }
        server.awaitShutdown();
    }

    private static void format(Path data, KafkaConfig config) throws Exception {
        Path draft = Files.createTempDirectory("kafka");
        new Formatter()
                .setNodeId(config.nodeId())
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName("CONTROLLER")
                .addDirectory(draft.toString())
                .setMetadataLogDirectory(draft.toString())
                .run();
        Disk.install(draft, data);
    }

    private static Properties configuration(String broker, String controller) throws IOException {
        Properties properties = new Properties();
        try (InputStream fixed = Objects.requireNonNull(KafkaNode.class.getResourceAsStream("kafka.properties"))) {
            properties.load(fixed);
        }
        properties.setProperty("listeners", "PLAINTEXT://" + broker + ",CONTROLLER://" + controller);
        properties.setProperty("controller.quorum.voters", properties.getProperty("node.id") + "@" + controller);
        return properties;
    }
}
