package io.mailyard.tests.servers;

import io.mailyard.tests.rig.Ports;
import io.mailyard.tests.rig.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;

/** A Kafka node outside the launcher, broker and controller in one, run from the launcher's libraries. */
public final class KafkaBroker extends Daemon {
    public static final String PASSWORD = "kafka-password";
    private static final String CLASS_PATH =
            Project.ROOT + "/launcher/target/lib/main/*:" + Project.ROOT + "/tests/target/test-classes";

    private final int controllerPort = Ports.free();
    private final int peerPort = Ports.free();
    private String settings;

    private KafkaBroker() {
        super("kafka", Ports.free());
    }

    /** With a certificate, clients need TLS and a SCRAM login. */
    public static List<KafkaBroker> cluster(int nodes, Authority.Issued tls, String more) {
        List<KafkaBroker> all = Stream.generate(KafkaBroker::new).limit(nodes).toList();
        String voters = IntStream.range(0, nodes)
                .mapToObj(id -> id + "@127.0.0.1:" + all.get(id).controllerPort)
                .collect(Collectors.joining(","));
        String clusterId = Uuid.randomUuid().toString();
        for (KafkaBroker broker : all) {
            broker.settings = """
                    process.roles=broker,controller
                    node.id=%d
                    controller.quorum.voters=%s
                    listeners=CLIENT://127.0.0.1:%d,PEER://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
                    listener.security.protocol.map=CLIENT:%s,PEER:PLAINTEXT,CONTROLLER:PLAINTEXT
                    controller.listener.names=CONTROLLER
                    inter.broker.listener.name=PEER
                    auto.create.topics.enable=false
                    offsets.topic.num.partitions=3
                    offsets.topic.replication.factor=%d
                    group.initial.rebalance.delay.ms=0
                    log.cleaner.dedupe.buffer.size=4194304
                    """.formatted(
                                    all.indexOf(broker),
                                    voters,
                                    broker.port(),
                                    broker.peerPort,
                                    broker.controllerPort,
                                    tls == null ? "PLAINTEXT" : "SASL_SSL",
                                    nodes)
                    + (tls == null ? "" : security(tls)) + more + "\n";
            broker.format(clusterId).start();
        }
        all.forEach(Daemon::awaitReady);
        return all;
    }

    private static String security(Authority.Issued tls) {
        return """
                sasl.enabled.mechanisms=SCRAM-SHA-512
                listener.name.client.scram-sha-512.sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required;
                ssl.keystore.type=PKCS12
                ssl.keystore.location=%s
                ssl.keystore.password=%s
                """.formatted(tls.store(), Authority.Issued.STORE_PASSWORD);
    }

    /** It begins empty, as a node of that cluster. */
    public KafkaBroker format(String clusterId) {
        write("server.properties", settings + "log.dirs=data" + clusterId);
        succeed(java(
                        "kafka.tools.StorageTool",
                        "format",
                        "-t",
                        clusterId,
                        "-c",
                        "server.properties",
                        "--add-scram",
                        "SCRAM-SHA-512=[name=mailyard,password=" + PASSWORD + "]")
                .directory(folder.toFile()));
        return this;
    }

    public KafkaBroker start() {
        begin(java("kafka.Kafka", "server.properties"));
        return this;
    }

    public String address() {
        return "127.0.0.1:" + port();
    }

    /** Where the brokers meet, with no login. */
    public String peerAddress() {
        return "127.0.0.1:" + peerPort;
    }

    private static ProcessBuilder java(String... words) {
        return new ProcessBuilder(Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin/java")
                                        .toString(),
                                "-Xmx512m",
                                "-XX:+UseSerialGC",
                                "-XX:TieredStopAtLevel=1",
                                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                                "-cp",
                                CLASS_PATH),
                        Stream.of(words))
                .toList());
    }
}
